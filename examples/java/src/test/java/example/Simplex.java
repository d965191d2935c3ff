package example;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Chan and Pass, "Simplex Consensus: A Simple and Fast Consensus Protocol", with whole logs in
 * place of blocks. A view ends when its proposal is notarized or the view is skipped.
 */
public final class Simplex implements Node {
  /** Mistakes of kinds that real systems have shipped. */
  public enum Bug {
    NONE,
    /** A quorum is 2f + 1, also where n is not 3f + 1. */
    SMALL_QUORUM,
    /** A vote that arrives twice counts twice. */
    DOUBLE_COUNT,
    /** A certificate's votes may be for another log. */
    UNBOUND_LOG,
    /** They may be of another phase. */
    UNBOUND_PHASE,
    /** Those of a skip certificate may be of another view. */
    UNBOUND_VIEW,
    /** Only its first signature is verified. */
    FIRST_SIGNATURE_ONLY,
    /** A node that has voted to skip a view may still vote to finalize it. */
    FINALIZE_AFTER_SKIP,
    /** A proposal may pass over a view that was not skipped. */
    UNCHECKED_GAP,
    /** A node votes for each proposal of a view. */
    VOTE_TWICE,
    /** Certificates are not passed on. */
    NO_RELAY,
    /** A proposal may repeat a transaction. */
    REPEATED_TRANSACTION
  }

  private static final String NOTARIZE = "notarize";
  private static final String SKIP = "skip";
  private static final String FINALIZE = "finalize";

  private record Ballot(String phase, int view, List<String> log) {
    static Ballot of(JsonNode json) {
      return new Ballot(json.path("phase").asText(), json.path("view").asInt(), logOf(json));
    }
  }

  private final Bug bug;
  private final Set<String> pending = new LinkedHashSet<>();
  private final Map<Integer, List<JsonNode>> proposals = new HashMap<>();
  private final Map<Ballot, List<JsonNode>> tallies = new HashMap<>();
  private final Map<String, Set<Integer>> certified = new HashMap<>();
  private final Map<Integer, List<String>> notarized = new HashMap<>(Map.of(0, List.of()));
  private final Set<Integer> skipped = new HashSet<>();
  private List<String> finalized = List.of();
  private Outbox outbox;
  private int self;
  private int members;
  private int timeout;
  private int view = 1;
  private int waited;
  private boolean proposed;
  private boolean voted;

  /** A node with one bug, or with none. */
  public Simplex(Bug bug) {
    this.bug = bug;
  }

  @Override
  public void start(JsonNode start, Outbox out) {
    outbox = out;
    self = start.get("self").asInt();
    members = start.get("members").size();
    timeout = 4 * start.get("delta").asInt();
  }

  @Override
  public void submit(String transaction) {
    if (!pending.contains(transaction) && !finalized.contains(transaction)) {
      pending.add(transaction);
      outbox.send(message("transaction").put("transaction", transaction));
    }
  }

  @Override
  public void receive(int from, JsonNode message) {
    switch (message.path("type").asText()) {
      case "transaction" -> submit(message.path("transaction").asText());
      case "proposal" -> {
        int of = message.path("view").asInt();
        if (isSigned(message) && message.path("by").asInt() == leader(of)) {
          proposals.computeIfAbsent(of, any -> new ArrayList<>()).add(message);
        }
      }
      case "vote" -> count(message);
      default -> {
        if (!isCertified(message) && isCertificate(message)) {
          certify(Ballot.of(message), message.path("votes"));
        }
      }
    }
  }

  @Override
  public void tick(long time) {
    while (notarized.containsKey(view) || skipped.contains(view)) {
      if (notarized.containsKey(view) && (waited < timeout || bug == Bug.FINALIZE_AFTER_SKIP)) {
        vote(new Ballot(FINALIZE, view, notarized.get(view)));
      }
      view++;
      waited = 0;
      proposed = false;
      voted = false;
    }
    if (leader(view) == self && !proposed && !pending.isEmpty()) {
      propose();
    }
    Iterator<JsonNode> offers = proposals.getOrDefault(view, List.of()).iterator();
    while (offers.hasNext() && (!voted || bug == Bug.VOTE_TWICE)) {
      JsonNode proposal = offers.next();
      if (isValid(proposal)) {
        voted = true;
        offers.remove();
        vote(new Ballot(NOTARIZE, view, logOf(proposal)));
      }
    }
    if (!pending.isEmpty() && ++waited == timeout) {
      vote(new Ballot(SKIP, view, List.of()));
    }
  }

  private void propose() {
    int parent = view - 1;
    while (!notarized.containsKey(parent)) {
      parent--;
    }
    Set<String> log = new LinkedHashSet<>(notarized.get(parent));
    log.addAll(pending);
    proposed = true;
    ObjectNode proposal = message("proposal").put("view", view).put("parent", parent);
    log.forEach(proposal.putArray("log")::add);
    outbox.send(proposal.put("by", self));
    receive(self, proposal);
  }

  private boolean isValid(JsonNode proposal) {
    int parent = proposal.path("parent").asInt();
    List<String> base = notarized.get(parent);
    List<String> log = logOf(proposal);
    return base != null
        && parent < view
        && (bug == Bug.UNCHECKED_GAP
            || IntStream.range(parent + 1, view).allMatch(skipped::contains))
        && log.size() >= base.size()
        && log.subList(0, base.size()).equals(base)
        && (bug == Bug.REPEATED_TRANSACTION || new HashSet<>(log).size() == log.size());
  }

  private void vote(Ballot ballot) {
    ObjectNode vote = about("vote", ballot).put("by", self);
    outbox.send(vote);
    count(vote);
  }

  private void count(JsonNode vote) {
    if (!isCertified(vote) && isSigned(vote)) {
      Ballot ballot = Ballot.of(vote);
      List<JsonNode> tally = tallies.computeIfAbsent(ballot, any -> new ArrayList<>());
      if (bug == Bug.DOUBLE_COUNT
          || tally.stream().noneMatch(it -> it.get("by").equals(vote.get("by")))) {
        tally.add(vote);
      }
      if (tally.size() >= quorum()) {
        certify(ballot, tally);
      }
    }
  }

  private boolean isCertified(JsonNode json) {
    return certified
        .getOrDefault(json.path("phase").asText(), Set.of())
        .contains(json.path("view").asInt());
  }

  private boolean isCertificate(JsonNode certificate) {
    Ballot claimed = Ballot.of(certificate);
    Set<Integer> signers = new HashSet<>();
    for (JsonNode vote : certificate.path("votes")) {
      Ballot signed = Ballot.of(vote);
      if (!(isSigned(vote) || bug == Bug.FIRST_SIGNATURE_ONLY && !signers.isEmpty())
          || !(signed.log.equals(claimed.log) || bug == Bug.UNBOUND_LOG)
          || !(signed.phase.equals(claimed.phase) || bug == Bug.UNBOUND_PHASE)
          || !(signed.view == claimed.view
              || bug == Bug.UNBOUND_VIEW && SKIP.equals(signed.phase))) {
        return false;
      }
      signers.add(vote.path("by").asInt());
    }
    return signers.size() >= quorum();
  }

  private void certify(Ballot ballot, Iterable<JsonNode> votes) {
    certified.computeIfAbsent(ballot.phase, any -> new HashSet<>()).add(ballot.view);
    if (bug != Bug.NO_RELAY) {
      ObjectNode certificate = about("certificate", ballot);
      votes.forEach(certificate.putArray("votes")::add);
      outbox.send(certificate);
    }
    if (SKIP.equals(ballot.phase)) {
      skipped.add(ballot.view);
    } else if (NOTARIZE.equals(ballot.phase)) {
      notarized.putIfAbsent(ballot.view, ballot.log);
    } else if (ballot.log.size() > finalized.size()) {
      finalized = ballot.log;
      finalized.forEach(pending::remove);
      ObjectNode event = JsonNodeFactory.instance.objectNode().put("event", "finalized");
      finalized.forEach(event.putArray("log")::add);
      outbox.report(event);
    }
  }

  private int quorum() {
    int faults = (members - 1) / 3;
    return bug == Bug.SMALL_QUORUM ? 2 * faults + 1 : members - faults;
  }

  private int leader(int of) {
    return Math.floorMod(of, members) + 1;
  }

  private static boolean isSigned(JsonNode statement) {
    return statement.has("by") && !statement.has("forged");
  }

  private static List<String> logOf(JsonNode json) {
    List<String> log = new ArrayList<>();
    json.path("log").forEach(transaction -> log.add(transaction.asText()));
    return log;
  }

  private static ObjectNode about(String type, Ballot ballot) {
    ObjectNode json = message(type).put("phase", ballot.phase).put("view", ballot.view);
    ballot.log.forEach(json.putArray("log")::add);
    return json;
  }

  private static ObjectNode message(String type) {
    return JsonNodeFactory.instance.objectNode().put("type", type);
  }
}

package dev.unfork.properties.internal.engine.blind;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterNetwork;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Message;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The attack that locks are there to stop. The faulty help a few nodes through one vote, and tell
 * the rest that they voted otherwise. Then they propose a rival in the rounds to come, and support
 * all but the first value.
 */
final class SplitVote implements Strategy {
  private static final Pattern TRANSACTION = Pattern.compile("tx[0-9]+");
  private static final int PROPOSALS_A_TIMESLOT = 8;

  private final SeededRandom random;
  private final ClusterPlan drawn;
  private final ClusterSetup setup;
  private final Corpus corpus;
  private final List<PartyId> few;
  private final List<PartyId> rest;
  private final int quorum;
  private final boolean crashes;

  /** Whether a rival claims more than a later round, such as an earlier round that justifies it. */
  private final boolean claimsMore;

  /** How many votes pass before the one that it splits. */
  private int passing;

  /** The last message that one node alone has sent to all, with a transaction in it. */
  private Optional<JsonNode> proposal = Optional.empty();

  /** The strings on which the split vote agreed; none before it. */
  private Set<String> first = Set.of();

  private final Set<String> voteKinds = new HashSet<>();
  private final Set<JsonNode> answered = new HashSet<>();
  private final Deque<JsonNode> rivals = new ArrayDeque<>();

  private SplitVote(SeededRandom random, ClusterPlan drawn, Corpus corpus, boolean durable) {
    this.random = random;
    this.drawn = drawn;
    this.setup = drawn.setup();
    this.corpus = corpus;
    int spare = Math.max(1, (setup.parties() - 1) / 3);
    this.few = random.sample(setup.correct(), spare);
    this.rest =
        Parties.allBut(
            setup.parties(), Stream.concat(few.stream(), setup.faulty().stream()).toList());
    this.quorum = setup.parties() - spare;
    this.crashes = durable && random.chance(0.4);
    this.claimsMore = random.chance(0.4);
    this.passing = random.oneOf(0, 1, 1, 1, 1, 2, 3, 3);
  }

  /** One, for some of the plans that leave the time for it. */
  static Optional<SplitVote> sometimes(
      SeededRandom random, ClusterPlan drawn, Corpus corpus, boolean durable) {
    return QuorumSwitch.suits(drawn) && !drawn.setup().faulty().isEmpty() && random.chance(0.12)
        ? Optional.of(new SplitVote(random, drawn, corpus, durable))
        : Optional.empty();
  }

  /** The plan on a network that keeps the nodes in step. */
  ClusterPlan plan() {
    ClusterNetwork old = drawn.network();
    return new ClusterPlan(
        setup,
        new ClusterNetwork(
            Delays.FAST, 0, 0, old.gst(), old.seed(), List.of(), old.reorders(), false, false),
        drawn.moves());
  }

  @Override
  public List<ClusterMove> react(Timeslot slot) {
    List<ClusterMove> moves = new ArrayList<>();
    if (slot.time() + 2 >= setup.duration()) {
      return moves;
    }
    List<Sent> heard = slot.sent().stream().filter(Sent::overheard).toList();
    heard.forEach(corpus::add);
    if (first.isEmpty()) {
      watch(slot, heard, moves);
    }
    if (!first.isEmpty()) {
      for (Sent sent : heard) {
        if (rest.contains(sent.from())) {
          answer(slot, sent, moves);
        }
      }
      for (int k = 0; k < PROPOSALS_A_TIMESLOT && !rivals.isEmpty(); k++) {
        send(slot, rivals.remove(), proposal.orElseThrow(), moves);
      }
    }
    return moves;
  }

  private void watch(Timeslot slot, List<Sent> heard, List<ClusterMove> moves) {
    Map<String, List<Sent>> byKind =
        heard.stream()
            .collect(
                Collectors.groupingBy(
                    sent -> sent.message().kind(), TreeMap::new, Collectors.toList()));
    for (List<Sent> alike : byKind.values()) {
      Sent one = alike.get(0);
      Set<String> agreed = strings(one.message());
      alike.forEach(sent -> agreed.retainAll(strings(sent.message())));
      long senders = alike.stream().map(Sent::from).distinct().count();
      if (senders == 1
          && one.to().size() > 1
          && agreed.stream().anyMatch(TRANSACTION.asMatchPredicate())
          && !Counters.of(one.message().json(), corpus.author()).isEmpty()) {
        proposal = Optional.of(one.message().json());
      } else if (senders >= quorum
          && !agreed.isEmpty()
          && proposal.isPresent()
          && first.isEmpty()) {
        voteKinds.add(one.message().kind());
        if (passing-- == 0) {
          first = agreed;
          split(slot, moves);
        }
      }
    }
  }

  private void split(Timeslot slot, List<ClusterMove> moves) {
    int now = slot.time();
    moves.add(new ClusterMove.Silence(now, setup.duration(), List.of(), rest, ""));
    moves.add(new ClusterMove.Hold(now + 1, setup.duration(), few, rest, "", 0));
    if (crashes) {
      rest.forEach(party -> moves.add(new ClusterMove.Crash(now + 1, party, 0)));
    }
    JsonNode rival =
        replaced(
            proposal.orElseThrow(),
            text -> TRANSACTION.matcher(text).matches() ? "y" + text.substring(2) : text);
    List<JsonPointer> counters = Counters.of(rival, corpus.author());
    for (int ahead = 1; ahead <= setup.parties(); ahead++) {
      for (JsonPointer counter : counters) {
        JsonNode later = Wire.raised(rival, counter, ahead);
        JsonPointer other = random.pick(counters);
        rivals.add(claimsMore && !other.equals(counter) ? Wire.raised(later, other, 1) : later);
      }
    }
  }

  /** Says what a node of the rest says, unless that is for the first value. */
  private void answer(Timeslot slot, Sent sent, List<ClusterMove> moves) {
    JsonNode original = sent.message().json();
    boolean own =
        original.path(corpus.author()).asInt(sent.from().number()) == sent.from().number();
    if (own && (original.has(corpus.author()) || voteKinds.contains(sent.message().kind()))) {
      boolean dissents = strings(sent.message()).containsAll(first);
      send(
          slot,
          dissents
              ? replaced(original, text -> first.contains(text) ? other(text) : text)
              : original,
          original,
          moves);
    }
  }

  private void send(Timeslot slot, JsonNode message, JsonNode original, List<ClusterMove> moves) {
    for (PartyId from : slot.faulty()) {
      JsonNode copy = message.deepCopy();
      Resigning.sign(copy, corpus.author(), from);
      if (answered.add(Wire.array(List.of(copy, IntNode.valueOf(from.number()))))) {
        moves.add(
            new ClusterMove.Send(
                slot.time() + 1, from, rest, slot.resign().apply(from, copy), original));
      }
    }
  }

  /** Another transaction, or another string as long. */
  private static String other(String text) {
    return TRANSACTION.matcher(text).matches()
        ? "x" + text.substring(2)
        : text.replaceFirst(".$", text.endsWith("0") ? "1" : "0");
  }

  private static Set<String> strings(Message message) {
    Set<String> strings = new HashSet<>();
    for (Deque<JsonNode> open = new ArrayDeque<>(List.of(message.json())); !open.isEmpty(); ) {
      JsonNode node = open.remove();
      node.forEach(open::add);
      if (node.isTextual()) {
        strings.add(node.asText());
      }
    }
    strings.remove(message.kind());
    return strings;
  }

  private static JsonNode replaced(JsonNode node, UnaryOperator<String> change) {
    if (node.isArray()) {
      return Wire.array(node.valueStream().map(item -> replaced(item, change)).toList());
    } else if (node.isObject()) {
      ObjectNode copy = Wire.object();
      node.forEachEntry((name, value) -> copy.set(name, replaced(value, change)));
      return copy;
    }
    return node.isTextual() ? TextNode.valueOf(change.apply(node.asText())) : node;
  }
}

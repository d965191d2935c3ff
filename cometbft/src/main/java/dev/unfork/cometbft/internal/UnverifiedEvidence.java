package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What some files hold, sorted by shape and not yet verified. */
public final class UnverifiedEvidence {
  /** The version of an evidence file that is written, and the newest that is read. */
  static final int EVIDENCE_FORMAT = 1;

  static final String EVIDENCE = "lightBlocks";

  /**
   * Pages of /validators that may be of one set. Two nodes can differ, so their folders are also
   * tried apart.
   */
  private record Listing(String folder, long height, long total) {}

  private final List<Entry> signedHeaders = new ArrayList<>();
  private final Map<String, ValidatorSet> sets = new LinkedHashMap<>();
  private final Map<Listing, Set<Validator>> pages = new LinkedHashMap<>();
  private final Map<String, Place> chains = new LinkedHashMap<>();
  private final Set<String> sources = new LinkedHashSet<>();
  private List<String> skipped = List.of();

  private UnverifiedEvidence() {}

  /**
   * Reads files and folders; "-" is standard input. Throws {@link BadInput} for the first that
   * makes no sense.
   */
  public static UnverifiedEvidence read(List<Path> paths) {
    UnverifiedEvidence unverified = new UnverifiedEvidence();
    Replies replies = new Replies(unverified::sort);
    paths.forEach(replies::read);
    unverified.skipped = replies.skipped();
    unverified.pages.forEach(
        (listing, validators) ->
            unverified.offer(validators.size() == listing.total ? validators : Set.of()));
    return unverified;
  }

  /** The one whole validator set, for files that should hold just that. */
  public ValidatorSet onlySet() {
    Optional<String> gap = gaps().findFirst();
    if (gap.isPresent() || sets.size() != 1) {
      throw new BadInput(
          gap.orElse(
              sets.isEmpty()
                  ? "the files list no validators; give the /validators pages of one height"
                  : "the files hold "
                      + sets.size()
                      + " validator sets; give one genesis file, or the /validators pages of one height"));
    }
    return sets.values().iterator().next();
  }

  /** The files that were read, apart from evidence files. */
  public List<Path> sources() {
    return sources.stream().map(Path::of).toList();
  }

  List<Entry> signedHeaders() {
    return signedHeaders;
  }

  List<String> skipped() {
    return skipped;
  }

  /** The set that a header names. Throws {@link BadInput} if the files do not have it. */
  ValidatorSet setOf(Header header, Entry where) {
    ValidatorSet set = sets.get(header.hash(Header.VALIDATORS));
    if (set != null) {
      return set;
    }
    Optional<Listing> near =
        pages.keySet().stream()
            .filter(listing -> listing.folder.isEmpty() && listing.height == header.height())
            .findFirst();
    String missing =
        "no validators among the files have the hash in the header of height %1$s; fetch /validators?height=%1$s from the same node";
    throw where.mistake(near.flatMap(this::gap).orElse(Text.format(missing, header.height())));
  }

  /** The sets of which a page is missing. */
  Stream<String> gaps() {
    return pages.keySet().stream()
        .filter(listing -> listing.folder.isEmpty())
        .flatMap(listing -> gap(listing).stream());
  }

  private Optional<String> gap(Listing listing) {
    int held = pages.getOrDefault(listing, Set.of()).size();
    if (held > listing.total
        && pages.keySet().stream()
                .filter(other -> other.height == listing.height && other.total == listing.total)
                .count()
            == 2) {
      return Optional.of(
          "the /validators pages of height "
              + listing.height
              + " are of several sets; give each node's files a folder of their own");
    }
    String missing =
        "a /validators page is missing: the files have %s of the %s validators of height %s";
    return held < listing.total
        ? Optional.of(Text.format(missing, held, listing.total, listing.height))
        : Optional.empty();
  }

  private void sort(Entry reply) {
    if (reply.has(EVIDENCE)) {
      if (reply.number("format", 1, Integer.MAX_VALUE) != EVIDENCE_FORMAT) {
        throw reply.mistake(
            Text.format(
                "format %s is unknown; this release reads format %s",
                reply.text("format"), EVIDENCE_FORMAT));
      }
      reply.entries(EVIDENCE).forEach(this::sortBody);
      return;
    }
    sources.add(reply.place().source());
    if (reply.has("error") && !"".equals(reply.json().path("error").textValue())) {
      JsonNode error = reply.json().path("error");
      String text =
          error.isObject()
              ? (error.path("message").asText() + ": " + error.path("data").asText())
                  .replaceAll("^: |: $", "")
              : error.asText();
      throw reply.mistake(
          "the node answered with an error: " + text.substring(0, Math.min(text.length(), 300)));
    }
    Entry result = reply.has("result") ? reply.nested("result") : reply;
    sortBody(result.has("genesis") ? result.nested("genesis") : result);
  }

  private void sortBody(Entry body) {
    if (body.has("signed_header") || body.has("header") && body.has("commit")) {
      Entry signed = body.has("signed_header") ? body.nested("signed_header") : body;
      noteChain(signed.nested("header"));
      signedHeaders.add(signed);
      Stream.of("validator_set", "next_validator_set")
          .filter(body::has)
          .forEach(field -> offer(validators(body.nested(field))));
    } else if (body.has("chain_id")) {
      noteChain(body);
      offer(validators(body.has("consensus") ? body.nested("consensus") : body));
    } else if (body.has("validators")) {
      page(body);
    } else {
      throw body.mistake(
          "this is no /commit reply, /validators page, genesis file, light block or evidence file");
    }
  }

  private void page(Entry body) {
    List<Validator> listed = validators(body);
    long total = body.optionalNumber("total", 0, Integer.MAX_VALUE).orElse(0);
    if (listed.size() >= total) {
      offer(listed);
      return;
    }
    for (String folder : List.of("", "in " + Path.of(body.place().source()).getParent())) {
      pages
          .computeIfAbsent(
              new Listing(folder, Values.count(body, "block_height"), total),
              listing -> new HashSet<>())
          .addAll(listed);
    }
  }

  private void offer(Collection<Validator> validators) {
    ValidatorSet set = ValidatorSet.of(validators);
    if (set.isWellFormed()) {
      sets.put(set.hash(), set);
    }
  }

  private void noteChain(Entry entry) {
    chains.putIfAbsent(entry.text("chain_id"), entry.place());
    if (chains.size() > 1) {
      Map.Entry<String, Place> first = chains.entrySet().iterator().next();
      throw entry.mistake(
          Text.format(
              "this is of the chain %s, and %s of %s; give the files of one",
              Entry.quoted(entry.text("chain_id")),
              first.getValue(),
              Entry.quoted(first.getKey())));
    }
  }

  private static List<Validator> validators(Entry holder) {
    return holder.has("validators")
        ? holder.entries("validators").stream().map(Validator::read).toList()
        : List.of();
  }
}

package dev.unfork.cometbft.internal;

import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The validator sets among the files, put together from their pages, with all keys and monikers.
 */
final class ValidatorSets {
  private static final int PAGE = 100;
  private static final int MOST_COMBINED = 8;
  private static final int MONIKER_CHARS = 70;

  /** Pages that may be of one set. Two nodes can differ, so their folders are also tried apart. */
  private record Listing(String folder, long height, long total) {}

  private record Pages(Place place, Set<List<Validator>> lists) {
    Set<Validator> validators() {
      return lists.stream().flatMap(List::stream).collect(Collectors.toSet());
    }
  }

  private final Map<String, ValidatorSet> byHash = new LinkedHashMap<>();
  private final Set<String> current = new LinkedHashSet<>();
  private final Map<Listing, Pages> pages = new LinkedHashMap<>();
  private final Map<String, PublicKey> keys = new LinkedHashMap<>();
  private final Map<String, String> monikers = new HashMap<>();

  /**
   * Adds a whole set.
   *
   * @param isCurrent whether it is the one that its file is about, and not a next or a last one
   */
  void add(ValidatorSet set, boolean isCurrent) {
    if (byHash.putIfAbsent(set.hash(), set) == null) {
      set.validators().forEach(this::learn);
    }
    if (isCurrent) {
      current.add(set.hash());
    }
  }

  /** A key of an unknown type can have any bytes, and so the address of another. */
  private void learn(Validator validator) {
    keys.merge(validator.address(), validator.key(), (old, other) -> old.isKnown() ? old : other);
  }

  /** Adds a list of validators, which may be one page of a set. */
  void read(Entry list, boolean isCurrent) {
    List<Entry> entries = list.entries("validators");
    entries.forEach(this::name);
    // The staking module's list has monikers, but is no set of any height.
    if (entries.isEmpty() || entries.get(0).has("operator_address")) {
      return;
    }
    ValidatorSet listed =
        ValidatorSet.of(entries.stream().map(Validator::read).toList(), list.place());
    Entry counts = list.has("pagination") ? list.nested("pagination") : list;
    long total = counts.optionalNumber("total", 0, Integer.MAX_VALUE).orElse(0);
    if (total == 0 && counts.has("next_key") && !counts.text("next_key").isEmpty()) {
      throw list.mistake(
          "this is one page of a set, and it does not say of how many; fetch it with pagination.limit=1000");
    } else if (entries.size() >= total) {
      add(listed, isCurrent);
      return;
    }
    listed.validators().forEach(this::learn);
    for (String folder : List.of("", "in " + Path.of(list.place().source()).getParent())) {
      Listing listing = new Listing(folder, Values.count(list, "block_height"), total);
      pages
          .computeIfAbsent(listing, first -> new Pages(list.place(), new LinkedHashSet<>()))
          .lists
          .add(listed.validators());
    }
  }

  /** Notes a validator's moniker, if it has one. Nobody signs these, and they decide nothing. */
  void name(Entry validator) {
    String moniker =
        validator
            .json()
            .at("/description/moniker")
            .asText(validator.json().path("name").asText(""));
    if (!moniker.isBlank()) {
      new Problems()
          .attempt(
              Problems.Weight.NOTE,
              () ->
                  monikers.putIfAbsent(
                      PublicKey.read(validator).address(),
                      Text.cut(moniker.strip(), MONIKER_CHARS)));
    }
  }

  /** Puts the pages together, once all files are read. */
  void assemble(Problems problems) {
    pages.forEach(
        (listing, held) -> {
          int count = held.validators().size();
          boolean isOfAll = listing.folder.isEmpty();
          if (count == listing.total) {
            problems.attempt(
                Problems.Weight.MISTAKE,
                () -> add(ValidatorSet.of(held.validators(), held.place), true));
          } else if (count > listing.total && !isOfAll) {
            combine(held, listing.total);
            problems.add(
                Problems.Weight.MISTAKE,
                "the /validators pages of height "
                    + listing.height
                    + " are of several sets; give each node's files a folder of their own");
          } else if (count < listing.total && isOfAll) {
            List<String> requests =
                LongStream.rangeClosed(1, Math.min(PAGE, (listing.total + PAGE - 1) / PAGE))
                    .mapToObj(page -> problems.request(request(listing.height) + "&page=" + page))
                    .toList();
            problems.add(
                Problems.Weight.MISTAKE,
                Text.format(
                    "%s: a page is missing: the files have %s of the %s validators of height %s; fetch %s",
                    held.place,
                    count,
                    listing.total,
                    listing.height,
                    String.join(" and ", requests)));
          }
        });
  }

  /** Some of these pages may make a set, which a header's hash then picks out. */
  private void combine(Pages held, long total) {
    List<List<Validator>> lists = held.lists.stream().limit(MOST_COMBINED).toList();
    for (int subset = 1; subset < 1 << lists.size(); subset++) {
      int chosen = subset;
      Set<Validator> some =
          IntStream.range(0, lists.size())
              .filter(k -> (chosen >> k & 1) == 1)
              .mapToObj(lists::get)
              .flatMap(List::stream)
              .collect(Collectors.toSet());
      if (some.size() == total) {
        new Problems()
            .attempt(Problems.Weight.NOTE, () -> add(ValidatorSet.of(some, held.place), false));
      }
    }
  }

  static String request(long height) {
    return "/validators?height=" + height + "&per_page=" + PAGE;
  }

  Optional<ValidatorSet> of(String hash) {
    return Optional.ofNullable(byHash.get(hash));
  }

  List<ValidatorSet> all() {
    return List.copyOf(byHash.values());
  }

  List<ValidatorSet> current() {
    return current.stream().flatMap(hash -> of(hash).stream()).toList();
  }

  Map<String, PublicKey> keys() {
    return keys;
  }

  String moniker(String address) {
    return monikers.getOrDefault(address, "");
  }
}

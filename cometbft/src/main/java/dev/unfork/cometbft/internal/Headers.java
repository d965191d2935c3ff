package dev.unfork.cometbft.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;

/** The headers among the files, by their hashes. A hash ties one to its block, whoever gave it. */
final class Headers {
  private final Map<String, Header> byHash = new LinkedHashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  void add(Header header) {
    if (byHash.put(Hashes.of(header), header) == null) {
      counts.merge(header.chain(), 1, Integer::sum);
    }
  }

  Optional<Header> of(String hash) {
    return Optional.ofNullable(byHash.get(hash));
  }

  long count(String chain) {
    return counts.getOrDefault(chain, 0);
  }

  void forEach(String chain, BiConsumer<String, Header> each) {
    byHash.forEach(
        (hash, header) -> {
          if (header.chain().equals(chain)) {
            each.accept(hash, header);
          }
        });
  }

  /** What shows that a header is invalid, if its parent is known. */
  Optional<String> fault(Header header) {
    return of(header.parent().hash()).flatMap(header::cannotFollow);
  }

  /**
   * Tells a block's height and hash and then those of its ancestors, while they are known and
   * wanted.
   */
  void descend(long height, String hash, BiPredicate<Long, String> wantsMore) {
    String next = hash;
    for (long at = height; !next.isEmpty() && wantsMore.test(at, next); at--) {
      long expected = at;
      next =
          of(next)
              .filter(header -> header.height() == expected)
              .map(header -> header.parent().hash())
              .orElse("");
    }
  }

  /** The hashes of a block and of its known ancestors, by height. */
  SortedMap<Long, String> ancestry(long height, String hash) {
    SortedMap<Long, String> all = new TreeMap<>();
    descend(height, hash, (at, block) -> all.put(at, block) == null);
    return all;
  }
}

package dev.unfork.cometbft.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Commits that cannot all be of one valid chain.
 *
 * @param height that at which they differ, or else that of the block that cannot be
 * @param sides the commits that show it, by height
 * @param lastCommonHeight that of the highest block from which all sides descend, by their hashes
 */
public record Fork(Kind kind, long height, List<Commit> sides, OptionalLong lastCommonHeight) {
  private static final Duration SIGN_OF_RESTART = Duration.ofHours(1);

  /** How they conflict. */
  public enum Kind {
    /** They, or their ancestors, are different blocks at one height. */
    RIVAL_BLOCKS,
    /** The parent of one cannot have led to it. */
    INVALID_HEADER,
    /** The higher is not later in time. */
    TIME_BACKWARDS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The lowest, among commits in order of height. */
  static Optional<Fork> among(List<Commit> commits, Headers headers) {
    List<Fork> all = new ArrayList<>();
    rivals(commits, headers).ifPresent(all::add);
    invalid(commits, headers).ifPresent(all::add);
    backwards(commits, headers).ifPresent(all::add);
    return all.stream().min(Comparator.comparingLong(Fork::height).thenComparing(Fork::kind));
  }

  /** For each height and block, the lowest commit that is of it or of a descendant. */
  static SortedMap<Long, Map<String, Commit>> blocks(List<Commit> commits, Headers headers) {
    SortedMap<Long, Map<String, Commit>> blocks = new TreeMap<>();
    for (Commit commit : commits) {
      headers.descend(
          commit.height(),
          commit.block().hash(),
          (height, hash) ->
              blocks.computeIfAbsent(height, at -> new LinkedHashMap<>()).putIfAbsent(hash, commit)
                  == null);
    }
    return blocks;
  }

  static Optional<Fork> rivals(List<Commit> commits, Headers headers) {
    Map<Long, List<Commit>> byHeight =
        commits.stream().collect(Collectors.groupingBy(Commit::height));
    SortedMap<Long, Map<String, Commit>> blocks = blocks(commits, headers);
    for (Map.Entry<Long, Map<String, Commit>> at : blocks.entrySet()) {
      List<Commit> own = byHeight.getOrDefault(at.getKey(), List.of());
      // A parent is known by its hash. Votes are for the whole id, and so are two commits.
      if (at.getValue().size() > 1 || own.stream().map(Commit::block).distinct().count() > 1) {
        return Optional.of(
            of(
                Kind.RIVAL_BLOCKS,
                at.getKey(),
                Stream.concat(own.stream(), at.getValue().values().stream()).distinct().toList(),
                headers));
      }
    }
    return Optional.empty();
  }

  private static Optional<Fork> invalid(List<Commit> commits, Headers headers) {
    return commits.stream()
        .filter(commit -> headers.fault(commit.header()).isPresent())
        .findFirst()
        .map(
            commit ->
                of(
                    Kind.INVALID_HEADER,
                    commit.height(),
                    Stream.concat(commits.stream().filter(commit::isChildOf), Stream.of(commit))
                        .toList(),
                    headers));
  }

  private static Optional<Fork> backwards(List<Commit> commits, Headers headers) {
    Optional<Commit> latest = Optional.empty();
    for (Commit commit : commits) {
      if (latest.isEmpty() || commit.header().time().isAfter(latest.get().header().time())) {
        latest = Optional.of(commit);
      } else if (latest.get().height() < commit.height()) {
        return Optional.of(
            of(Kind.TIME_BACKWARDS, commit.height(), List.of(latest.get(), commit), headers));
      }
    }
    return Optional.empty();
  }

  private static Fork of(Kind kind, long height, List<Commit> sides, Headers headers) {
    Map<Long, String> common =
        new HashMap<>(
            headers.ancestry(sides.get(0).height(), sides.get(0).block().hash()).headMap(height));
    for (Commit side : sides) {
      SortedMap<Long, String> own = headers.ancestry(side.height(), side.block().hash());
      common.entrySet().removeIf(block -> !block.getValue().equals(own.get(block.getKey())));
    }
    return new Fork(kind, height, sides, common.keySet().stream().mapToLong(Long::longValue).max());
  }

  /** Its commits of this very height. */
  public List<Commit> atHeight() {
    return sides.stream().filter(side -> side.height() == height).toList();
  }

  /** Whether two of those are for different blocks in different rounds. */
  public boolean isAcrossRounds() {
    List<Commit> own = atHeight();
    return own.stream()
        .anyMatch(
            one ->
                own.stream()
                    .anyMatch(
                        other ->
                            one.round() != other.round() && !one.block().equals(other.block())));
  }

  /** Whether the sides share no past, and their times are far from those of one chain. */
  public boolean looksLikeRestart() {
    Commit first = sides.get(0);
    Commit last = sides.get(sides.size() - 1);
    Duration ahead = Duration.between(last.header().time(), first.header().time());
    boolean areNeighbours = last.height() - first.height() <= 1;
    return lastCommonHeight.isEmpty()
        && (areNeighbours ? ahead.abs() : ahead).compareTo(SIGN_OF_RESTART) > 0;
  }
}

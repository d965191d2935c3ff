package dev.unfork.properties.internal.engine.plan;

import dev.unfork.impl.core.PartyId;
import java.util.List;
import java.util.Objects;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * How messages are delayed.
 *
 * @param maxDelay the longest delay; 0 for the protocol's own bound
 * @param delta the delay that is kept from {@code gst} on; 0 for the protocol's default
 * @param duplicates whether every other message arrives a second time
 */
public record Network(
    Delays delays,
    int maxDelay,
    int delta,
    int gst,
    int seed,
    boolean duplicates,
    List<Split> splits) {
  /** For a time, messages do not cross between cliques. Whoever is in none is in the first. */
  public record Split(int at, int until, List<List<PartyId>> cliques) {
    /** Checks the limits. */
    public Split {
      Limits.range("at", at, 0, Limits.TIME);
      Limits.range("until", until, at, Limits.TIME);
      Limits.range("the number of cliques", cliques.size(), 2, Limits.PARTIES);
    }
  }

  /** Every message takes as long as it may. */
  public static final Network SLOW = new Network(Delays.SLOW, 0, 0, 0, 0);

  /** Fills in defaults and checks the limits. */
  public Network {
    delays = Objects.requireNonNullElse(delays, Delays.SLOW);
    Limits.range("maxDelay", maxDelay, 0, Limits.TIME);
    Limits.range("delta", delta, 0, Limits.DELTA);
    Limits.range("gst", gst, 0, Limits.TIME);
    Limits.range("the number of splits", splits.size(), 0, Limits.PARTIES);
  }

  /** One with no other fault than its delays. */
  public Network(Delays delays, int maxDelay, int delta, int gst, int seed) {
    this(delays, maxDelay, delta, gst, seed, false, List.of());
  }

  /** The network of a plan with so many parties, which need not have named one. */
  public static Network checked(@Nullable Network named, int parties) {
    Network network = Objects.requireNonNullElse(named, SLOW);
    network.splits.forEach(
        split ->
            Limits.parties(
                "cliques", split.cliques.stream().flatMap(List::stream).toList(), parties));
    return network;
  }

  /** The same with every other message repeated. */
  public Network duplicating() {
    return new Network(delays, maxDelay, delta, gst, seed, true, splits);
  }

  /** When GST has come and the last split is over. */
  public int stableFrom() {
    return splits.stream().mapToInt(Split::until).reduce(gst, Math::max);
  }

  /** The most that a message sent now may take, given both delays with their defaults filled in. */
  public long boundAt(long now, long longest, long afterGst) {
    return Math.min(longest, Math.max(0, gst - now) + afterGst);
  }
}

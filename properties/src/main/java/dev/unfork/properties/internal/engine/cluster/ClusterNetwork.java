package dev.unfork.properties.internal.engine.cluster;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.node.Message;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Limits;
import java.util.List;
import java.util.Objects;

/**
 * How messages between correct nodes are delayed.
 *
 * @param spread the longest delay before {@code gst} of a message that nothing holds; 0 for delta
 * @param maxDelay the longest delay of any message; 0 for no bound before {@code gst}
 * @param gst from when each message arrives within delta
 * @param slow those who get each message a timeslot later before {@code gst}
 * @param reorders whether the messages of one link overtake each other
 * @param duplicates whether every other message arrives a second time
 * @param lossy whether what a move cuts off before {@code gst} is lost, and not only held
 */
public record ClusterNetwork(
    Delays delays,
    int spread,
    int maxDelay,
    int gst,
    int seed,
    List<PartyId> slow,
    boolean reorders,
    boolean duplicates,
    boolean lossy) {

  /** Fills in defaults and checks the limits. */
  public ClusterNetwork {
    delays = Objects.requireNonNullElse(delays, Delays.FAST);
    Limits.range("spread", spread, 0, Limits.TIME);
    Limits.range("maxDelay", maxDelay, 0, Limits.TIME);
    Limits.range("gst", gst, 0, Limits.TIME);
  }

  /** The last timeslot in which a message between correct nodes may arrive. */
  long latest(long sent, int delta) {
    long settled = Math.max(sent, gst) + delta;
    return maxDelay == 0 ? settled : Math.min(settled, sent + maxDelay);
  }

  /** The delay of a message that nothing holds. It depends on no other, so runs shrink smoothly. */
  long draw(long now, PartyId from, PartyId to, Message message, int delta) {
    long mixed = reorders ? 31L * seed + message.kind().hashCode() : seed;
    return now < gst
        ? delays.choose(mixed, now, from, to, Math.max(spread, delta)) + (slow.contains(to) ? 1 : 0)
        : delays.choose(mixed, now, from, to, delta);
  }
}

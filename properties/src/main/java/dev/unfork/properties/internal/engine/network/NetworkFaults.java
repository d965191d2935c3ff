package dev.unfork.properties.internal.engine.network;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.initialization.qual.UnknownInitialization;

/**
 * When messages arrive, for every protocol: delays, partitions, holds, losses and repeats, within a
 * timing model. A subclass adds what depends on the protocol's messages.
 *
 * @param <M> what it needs to know of a message
 */
public abstract class NetworkFaults<M> {
  /** The most by which a repeat is later than the message itself. */
  private static final long REPEAT_DELAY = 90;

  /** Something that keeps messages from arriving. */
  public interface Hold<M> {
    /** When it lets go of a message that is sent now: now at the latest, if it does not hold it. */
    long release(long now, Node from, Node to, M message);
  }

  private record Timed<M>(long until, Hold<M> hold) {}

  private final Network network;
  private final TimingModel model;
  private final List<Timed<M>> holds = new ArrayList<>();

  /** Those of a plan's network. */
  protected NetworkFaults(Network network, TimingModel model) {
    this.network = network;
    this.model = model;
    for (Network.Split split : network.splits()) {
      Partition partition = new Partition(split.at(), split.until(), split.cliques(), List.of());
      Hold<M> hold =
          (now, from, to, message) -> partition.separates(now, from, to) ? split.until() : now;
      holds.add(new Timed<>(split.until(), hold));
    }
  }

  /** The longest that a message which is sent now may take, if nothing holds it. */
  protected abstract long bound(long now, M message);

  /** The delay of a message that nothing holds. */
  protected long draw(long now, Node from, Node to, M message) {
    return network
        .delays()
        .choose(network.seed(), now, from.party(), to.party(), bound(now, message));
  }

  /** The longest that a hold may keep a message between correct parties, under synchrony. */
  protected long deadline(long now, M message) {
    return bound(now, message);
  }

  /** Whether a message that is owed to nobody never arrives. */
  protected boolean isLost(long now, Node from, Node to, M message, boolean held) {
    return false;
  }

  /** Whether a move's list names the node's party, where an empty one names all. */
  protected static boolean covers(List<PartyId> parties, Node node) {
    return parties.isEmpty() || parties.contains(node.party());
  }

  /** Adds a hold that lets go of everything by {@code until}. */
  public final void hold(
      @UnknownInitialization(NetworkFaults.class) NetworkFaults<M> this, long until, Hold<M> hold) {
    holds.add(new Timed<>(until, hold));
  }

  /** As {@link Adversary#delay}. */
  public final long delay(long now, Node from, Node to, M message, boolean reliable) {
    long release = now;
    for (int k = holds.size() - 1; k >= 0; k--) {
      if (holds.get(k).until <= now) {
        holds.remove(k);
      } else {
        release = Math.max(release, holds.get(k).hold.release(now, from, to, message));
      }
    }
    if (!reliable && isLost(now, from, to, message, release > now)) {
      return Adversary.NEVER;
    }
    long drawn = draw(now, from, to, message);
    return model.delay(release - now, drawn, reliable ? deadline(now, message) : Long.MAX_VALUE);
  }

  /** As {@link Adversary#duplicate}. */
  public final long duplicate(long now, Node from, Node to, M message) {
    boolean repeats =
        network.duplicates() && (now + from.party().number() + to.party().number()) % 2 == 0;
    long first = repeats ? delay(now, from, to, message, false) : Adversary.NEVER;
    return first == Adversary.NEVER
        ? first
        : first
            + Delays.UNIFORM.choose(network.seed(), now, from.party(), to.party(), REPEAT_DELAY);
  }
}

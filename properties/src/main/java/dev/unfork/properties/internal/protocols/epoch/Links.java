package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.properties.internal.engine.network.NetworkFaults;
import dev.unfork.properties.internal.engine.network.TimingModel;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** When messages between correct parties arrive. */
final class Links extends NetworkFaults<Message> {
  private static final int COIN_DELAY = 30;

  private final EpochPlan plan;
  private final List<Predicate<Message>> exposed = new ArrayList<>();

  Links(EpochPlan plan) {
    super(
        plan.duplicates() ? plan.network().duplicating() : plan.network(),
        TimingModel.ASYNCHRONOUS);
    this.plan = plan;
  }

  /** The first correct party has entered an epoch. */
  void begin(int epoch, long start) {
    for (Move.Hold move : plan.movesOf(Move.Hold.class, epoch)) {
      long until = start + move.until();
      long at = start + move.at();
      hold(
          until,
          (now, from, to, message) ->
              now >= at && catches(move, from, to, ofEpoch(message)) ? until : now);
    }
  }

  /** Holds up these messages from the next timeslot on, also those that are under way. */
  void holdUp(Predicate<Message> test) {
    exposed.add(test);
  }

  void act(Simulator<Message, Event> simulator) {
    long until = simulator.now() + COIN_DELAY;
    for (Predicate<Message> test : exposed) {
      hold(until, (now, from, to, message) -> test.test(message) ? until : now);
      simulator.postpone(test, until);
    }
    exposed.clear();
  }

  @Override
  protected long bound(long now, Message message) {
    return plan.delayBound(now);
  }

  // Messages of different kinds overtake each other even on one link.
  @Override
  protected long draw(long now, Node from, Node to, Message message) {
    long bound = bound(now, message);
    Delays delays = plan.network().delays();
    if (bound == 1) {
      return 1;
    }
    // The payloads' class names seed the delays, so to rename one would change stored scenarios.
    long kind =
        message instanceof Message.Agree agree
            ? agree.payload().getClass().getSimpleName().hashCode()
            : Kind.of(ofEpoch(message)).ordinal()
                + (message instanceof Message.Bind bind ? 16L * bind.slot() : 0);
    long seed = plan.network().seed() + (delays == Delays.LINKS ? 0 : 7919 * kind);
    return delays.choose(seed, now, from.party(), to.party(), bound);
  }

  /**
   * A message between parties. The JVM is slow to cast one class to two interfaces in turn, so the
   * usual kind goes by its class.
   */
  static Message.OfEpoch ofEpoch(Message message) {
    return message instanceof Message.Agree agree ? agree : (Message.OfEpoch) message;
  }

  private static boolean catches(Move.Hold hold, Node from, Node to, Message.OfEpoch message) {
    return message.epoch() == hold.epoch()
        && covers(hold.from(), from)
        && covers(hold.to(), to)
        && (hold.what().isEmpty() || hold.what().contains(Kind.of(message)))
        && !(message instanceof Message.Bind bind && bind.slot() < hold.slot());
  }
}

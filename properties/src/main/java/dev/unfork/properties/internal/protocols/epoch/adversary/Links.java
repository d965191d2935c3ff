package dev.unfork.properties.internal.protocols.epoch.adversary;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Simulator;
import dev.unfork.properties.internal.protocols.epoch.plan.EpochPlan;
import dev.unfork.properties.internal.protocols.epoch.plan.Kind;
import dev.unfork.properties.internal.protocols.epoch.plan.Move;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** When messages between correct parties arrive. */
final class Links {
  private static final int COIN_DELAY = 30;

  private record Timed(Move.Hold hold, long start) {}

  private record Embargo(Predicate<Message> test, long until) {}

  private final EpochPlan plan;
  private final Map<Integer, List<Timed>> holds = new HashMap<>();
  private final List<Embargo> embargoes = new ArrayList<>();
  private final List<Predicate<Message>> exposed = new ArrayList<>();

  Links(EpochPlan plan) {
    this.plan = plan;
  }

  /** The first correct party has entered an epoch. */
  void begin(int epoch, long now) {
    holds.put(
        epoch,
        plan.movesOf(Move.Hold.class, epoch).stream().map(hold -> new Timed(hold, now)).toList());
  }

  /** Holds up these messages from the next timeslot on, also those that are under way. */
  void holdUp(Predicate<Message> test) {
    exposed.add(test);
  }

  void act(Simulator<Message, Event> simulator) {
    embargoes.removeIf(embargo -> embargo.until <= simulator.now());
    for (Predicate<Message> test : exposed) {
      embargoes.add(new Embargo(test, simulator.now() + COIN_DELAY));
      simulator.postpone(test, simulator.now() + COIN_DELAY);
    }
    exposed.clear();
  }

  long delay(long now, PartyId from, PartyId to, Message.OfEpoch message) {
    long release = now;
    for (Timed timed : holds.getOrDefault(message.epoch(), List.of())) {
      if (now >= timed.start + timed.hold.at() && catches(timed.hold, from, to, message)) {
        release = Math.max(release, timed.start + timed.hold.until());
      }
    }
    for (Embargo embargo : embargoes) {
      release = embargo.test.test(message) ? Math.max(release, embargo.until) : release;
    }
    return release - now + draw(now, from, to, message, plan.delayBound(now));
  }

  long duplicate(long now, PartyId from, PartyId to, Message.OfEpoch message) {
    return plan.duplicates() && (now + from.number() + to.number()) % 2 == 0
        ? delay(now, from, to, message)
            + Delays.UNIFORM.choose(plan.network().seed(), now, from, to, 3L * COIN_DELAY)
        : Adversary.NEVER;
  }

  // Messages of different kinds overtake each other even on one link.
  private long draw(long now, PartyId from, PartyId to, Message.OfEpoch message, long bound) {
    Delays delays = plan.network().delays();
    if (bound == 1) {
      return 1;
    }
    long kind =
        message instanceof Message.Agree agree
            ? agree.payload().getClass().getSimpleName().hashCode()
            : Kind.of(message).ordinal()
                + (message instanceof Message.Bind bind ? 16L * bind.slot() : 0);
    return delays.choose(
        plan.network().seed() + (delays == Delays.LINKS ? 0 : 7919 * kind), now, from, to, bound);
  }

  private static boolean catches(
      Move.Hold hold, PartyId from, PartyId to, Message.OfEpoch message) {
    return (hold.from().isEmpty() || hold.from().contains(from))
        && (hold.to().isEmpty() || hold.to().contains(to))
        && (hold.what().isEmpty() || hold.what().contains(Kind.of(message)))
        && !(message instanceof Message.Bind bind && bind.slot() < hold.slot());
  }
}

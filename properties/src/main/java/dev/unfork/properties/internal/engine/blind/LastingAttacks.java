package dev.unfork.properties.internal.engine.blind;

import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.List;

/** The moves whose effect outlasts a plan. Few runs have one, since they make a run long. */
final class LastingAttacks {
  private final SeededRandom random;
  private final ClusterSetup setup;
  private final boolean waits;

  /** From when on it looks for a number to inflate. */
  private int inflatesFrom;

  LastingAttacks(SeededRandom random, ClusterSetup setup, boolean allowed) {
    this.random = random;
    this.setup = setup;
    this.waits = allowed && random.chance(0.004);
    this.inflatesFrom =
        allowed && random.chance(0.06)
            ? random.between(0, setup.duration() / 2)
            : Integer.MAX_VALUE;
  }

  /** The moves after a timeslot. */
  List<ClusterMove> react(Strategy.Timeslot slot, String author) {
    int next = slot.time() + 1;
    if (waits && slot.time() == 0) {
      return List.of(new ClusterMove.Wait(0));
    }
    if (next < inflatesFrom || next >= setup.duration()) {
      return List.of();
    }
    List<Strategy.Sent> own =
        slot.sent().stream()
            .filter(
                sent ->
                    slot.faulty().contains(sent.from())
                        && !Counters.of(sent.message().json(), author).isEmpty())
            .toList();
    if (own.isEmpty()) {
      return List.of();
    }
    inflatesFrom = Integer.MAX_VALUE;
    Strategy.Sent sent = random.pick(own);
    String field = random.pick(Counters.of(sent.message().json(), author)).toString();
    return List.of(
        new ClusterMove.Inflate(
            next, sent.from(), sent.message().kind(), field, random.oneOf(1, 1, setup.delta())));
  }
}

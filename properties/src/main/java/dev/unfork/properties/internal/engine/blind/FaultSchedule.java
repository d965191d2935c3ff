package dev.unfork.properties.internal.engine.blind;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The moves that are drawn before a run: partitions, twins, silence and repetition. */
final class FaultSchedule {
  private static final int MOST_PHASES = 40;
  private static final int MOST_CRASHES = 100;
  private static final int TWINS_TRANSACTIONS = 4;

  private final SeededRandom random;
  private final ClusterPlan plan;
  private final int duration;
  private final List<PartyId> faulty;
  private final List<PartyId> correct;
  private final List<ClusterMove> moves;
  private final List<PartyId> victims;
  private final boolean late;
  private final boolean echo;
  private final int release;
  private OptionalInt forkedBy = OptionalInt.empty();

  private FaultSchedule(SeededRandom random, ClusterPlan plan, List<PartyId> victims) {
    this.victims = victims;
    this.late = random.chance(0.5);
    this.echo = random.chance(0.25);
    this.random = random;
    this.plan = plan;
    this.duration = plan.setup().duration();
    this.release = random.chance(0.5) ? 0 : duration;
    this.faulty = List.copyOf(plan.everFaulty());
    this.correct = Parties.allBut(plan.setup().parties(), faulty);
    this.moves = new ArrayList<>(plan.moves());
  }

  /** A random few of these faults, for a plan that has only the environment's moves. */
  static FaultSchedule draw(
      ClusterPlan plan, SeededRandom random, List<PartyId> victims, boolean durable) {
    FaultSchedule schedule = new FaultSchedule(random, plan, victims);
    boolean anyFaulty = !schedule.faulty.isEmpty();
    schedule.addPartitions(durable);
    if (anyFaulty && random.chance(0.25)) {
      schedule.addSilence();
    }
    if (anyFaulty && random.chance(0.2)) {
      schedule.moves.add(new ClusterMove.Repeat(0, schedule.duration, random.oneOf(1, 2, 4)));
    }
    return schedule;
  }

  ClusterPlan plan() {
    return plan.with(moves);
  }

  /** When the one phase of twins ends that is meant to fork the ledger, if there is one. */
  OptionalInt forkedBy() {
    return forkedBy;
  }

  private void addPartitions(boolean durable) {
    // Past a third there is much to see only after a fork, and twins make that.
    boolean forks = isPastThird() && random.chance(0.7);
    boolean twins = forks || !faulty.isEmpty() && random.chance(0.55);
    boolean splits = random.chance(forks ? 0.9 : twins ? 0.75 : 0.45);
    if (forks && random.chance(0.6)) {
      addFork(splits);
    } else if (twins && victims.size() == 1 && random.chance(durable ? 0.5 : 0.25)) {
      addOverlap(durable);
    } else if (twins || splits) {
      addPhases(twins, splits, durable);
    }
  }

  private boolean isPastThird() {
    Committee members = plan.setup().committee();
    return 3 * faulty.stream().mapToLong(members::stakeOf).sum() >= members.totalStake();
  }

  /** One phase of twins, which leaves the rest of the run to the recovery. */
  private void addFork(boolean splits) {
    int delta = plan.setup().delta();
    int at =
        Math.min(
            duration - 1, firstCorruption() + random.oneOf(0, random.between(0, duration / 2)));
    int until = Math.min(duration, at + delta * random.between(6, 20));
    List<PartyId> first = side();
    boolean narrow = plan.network().maxDelay() == delta && random.chance(0.6);
    forkedBy = OptionalInt.of(until);
    if (splits) {
      addSplit(at, until, first, others(first), true);
    }
    addTwins(narrow ? narrowTwins(at, until) : twins(at, until, first), 0);
  }

  private void addPhases(boolean twins, boolean splits, boolean durable) {
    boolean crashes = durable && random.chance(0.4);
    int delta = plan.setup().delta();
    int unit = Math.max(delta, plan.network().maxDelay() / 2);
    int mean = Math.max(unit * random.oneOf(2, 4, 6, 10, 20), duration / MOST_PHASES);
    boolean narrow = random.chance(plan.network().maxDelay() == delta ? 0.5 : 0.15);
    boolean migrates = crashes || random.chance(0.3);
    List<PartyId> first = side();
    int phases = 0;
    int at = random.chance(0.55) ? 0 : random.between(0, duration / 2);
    while (at < duration && phases < MOST_PHASES) {
      int until = Math.min(duration, at + random.between(1, 2 * mean));
      List<PartyId> second = others(first);
      if (phases == 0 || random.chance(0.8)) {
        if (splits) {
          addSplit(at, until, first, second, twins);
        }
        if (twins) {
          addTwins(narrow ? narrowTwins(at, until) : twins(at, until, first), phases);
        }
        phases++;
      }
      List<PartyId> before = first;
      first = migrates ? migrate(first) : side();
      if (crashes) {
        crashMovers(until - 1, before, first);
      }
      at = until;
    }
  }

  private void crashMovers(int at, List<PartyId> before, List<PartyId> after) {
    for (PartyId party : correct) {
      if (before.contains(party) != after.contains(party)) {
        moves.add(new ClusterMove.Crash(at, party, 0));
      }
    }
  }

  /** Two sides that both have the victim, as any two quorums have a correct node. */
  private void addOverlap(boolean durable) {
    boolean crashes = durable && random.chance(0.7);
    int at = random.chance(0.5) ? 0 : random.between(0, duration / 2);
    List<PartyId> rest = random.shuffled(others(victims));
    List<List<PartyId>> halves =
        List.of(rest.subList(0, rest.size() / 2), rest.subList(rest.size() / 2, rest.size()));
    moves.add(new ClusterMove.Split(at, duration, halves, 0));
    int lag = Math.min(duration, random.oneOf(crashes ? 1 : 0, 1, 2));
    addTwins(
        new ClusterMove.Twins(
            at, duration, others(halves.get(0)), others(halves.get(1)), lag, late, false),
        0);
    // Whatever it says to one side, it has forgotten when the other asks.
    for (int time = at; crashes && time < Math.min(duration, at + MOST_CRASHES); time++) {
      moves.add(new ClusterMove.Crash(time, victims.get(0), 0));
    }
  }

  private void addSplit(
      int at, int until, List<PartyId> first, List<PartyId> second, boolean twins) {
    if (random.chance(0.1)) {
      moves.add(new ClusterMove.Hold(at, until, first, second, "", release));
    } else if (random.chance(0.1)) {
      moves.add(new ClusterMove.Split(at, until, correct.stream().map(List::of).toList(), release));
    } else if (twins || random.chance(0.5)) {
      moves.add(new ClusterMove.Split(at, until, List.of(first, second), release));
    } else {
      List<PartyId> withFaulty = Stream.concat(first.stream(), faulty.stream()).toList();
      moves.add(new ClusterMove.Split(at, until, List.of(withFaulty, second), release));
    }
  }

  private ClusterMove.Twins twins(int at, int until, List<PartyId> first) {
    List<PartyId> all = plan.setup().everyone();
    List<PartyId> second = Parties.allBut(all.size(), first);
    return random.chance(0.15)
        ? new ClusterMove.Twins(at, until, all, all, 0, late, echo)
        : new ClusterMove.Twins(at, until, first, second, 0, late, echo);
  }

  /** Twins that show themselves to few, and one of them late: the edges of a protocol's waits. */
  private ClusterMove.Twins narrowTwins(int at, int until) {
    List<PartyId> all = correct.isEmpty() ? faulty : correct;
    int lag = Math.min(duration, random.between(0, 4 * plan.setup().delta() + 1));
    return new ClusterMove.Twins(
        at, until, random.audience(all), random.audience(all), lag, late, echo);
  }

  // Twins differ only if their inputs do.
  private void addTwins(ClusterMove.Twins twins, int phase) {
    moves.add(twins);
    if (phase < TWINS_TRANSACTIONS) {
      int at = Math.max(twins.at(), firstCorruption());
      moves.add(new ClusterMove.Submit(at, faulty, "x" + (phase + 1), 1));
      moves.add(new ClusterMove.Submit(at, faulty, "y" + (phase + 1), 2));
    }
  }

  private int firstCorruption() {
    return PlanMove.only(ClusterMove.Corrupt.class, plan.moves()).stream()
        .mapToInt(ClusterMove.Corrupt::at)
        .min()
        .orElse(0);
  }

  private void addSilence() {
    int at = random.chance(0.4) ? 0 : random.between(0, duration - 1);
    int until = random.chance(0.7) ? 0 : random.between(at + 1, duration);
    List<PartyId> to = random.chance(0.5) ? List.of() : random.some(correct, 0.5);
    moves.add(new ClusterMove.Silence(at, until, List.of(), to, ""));
  }

  /** Some of the correct but not all, and most often half. */
  private List<PartyId> side() {
    int most = Math.max(1, correct.size() - 1);
    int size =
        random.chance(0.6) ? (correct.size() + random.between(0, 1)) / 2 : random.between(1, most);
    return random.sample(correct, size).stream().sorted().toList();
  }

  private List<PartyId> migrate(List<PartyId> first) {
    List<PartyId> second = others(first);
    boolean leaves =
        first.size() > second.size() || first.size() == second.size() && random.chance(0.5);
    List<PartyId> mover = random.sample(leaves ? first : second, 1);
    return correct.stream()
        .filter(party -> first.contains(party) != mover.contains(party))
        .toList();
  }

  private List<PartyId> others(List<PartyId> side) {
    return correct.stream().filter(party -> !side.contains(party)).toList();
  }
}

package dev.unfork.properties.internal.engine.blind;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The moves that are drawn before a run: partitions, twins, silence and repetition. */
final class FaultSchedule {
  private static final int MOST_PHASES = 40;
  private static final int TWINS_TRANSACTIONS = 4;

  private final SeededRandom random;
  private final ClusterPlan plan;
  private final int duration;
  private final List<PartyId> faulty;
  private final List<PartyId> correct;
  private final List<ClusterMove> moves;

  private FaultSchedule(SeededRandom random, ClusterPlan plan) {
    this.random = random;
    this.plan = plan;
    this.duration = plan.setup().duration();
    this.faulty = List.copyOf(plan.everFaulty());
    this.correct = Parties.allBut(plan.setup().parties(), faulty);
    this.moves = new ArrayList<>(plan.moves());
  }

  /** The plan with a random few of these faults. */
  static ClusterPlan addTo(ClusterPlan plan, SeededRandom random, boolean durable) {
    FaultSchedule schedule = new FaultSchedule(random, plan);
    boolean anyFaulty = !schedule.faulty.isEmpty();
    boolean twins = anyFaulty && random.chance(0.55);
    boolean splits = random.chance(twins ? 0.75 : 0.45);
    if (twins || splits) {
      schedule.addPhases(twins, splits, durable && random.chance(0.4));
    }
    if (anyFaulty && random.chance(0.25)) {
      schedule.addSilence();
    }
    if (anyFaulty && random.chance(0.2)) {
      schedule.moves.add(new ClusterMove.Repeat(0, schedule.duration, random.oneOf(1, 2, 4)));
    }
    return plan.with(schedule.moves);
  }

  private void addPhases(boolean twins, boolean splits, boolean crashes) {
    int delta = plan.setup().delta();
    int unit = Math.max(delta, plan.network().maxDelay() / 2);
    int mean = Math.max(unit * random.oneOf(2, 4, 6, 10, 20), duration / MOST_PHASES);
    boolean late = random.chance(0.5);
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
          addTwins(narrow ? narrowTwins(at, until, late) : twins(at, until, first, late), phases);
        }
        phases++;
      }
      List<PartyId> before = first;
      first = migrates ? migrate(first) : side();
      for (PartyId party : correct) {
        if (crashes && before.contains(party) != first.contains(party)) {
          moves.add(new ClusterMove.Crash(until - 1, party, 0));
        }
      }
      at = until;
    }
  }

  private void addSplit(
      int at, int until, List<PartyId> first, List<PartyId> second, boolean twins) {
    if (random.chance(0.1)) {
      moves.add(new ClusterMove.Hold(at, until, first, second, ""));
    } else if (random.chance(0.1)) {
      moves.add(new ClusterMove.Split(at, until, correct.stream().map(List::of).toList()));
    } else if (twins || random.chance(0.5)) {
      moves.add(new ClusterMove.Split(at, until, List.of(first, second)));
    } else {
      List<PartyId> withFaulty = Stream.concat(first.stream(), faulty.stream()).toList();
      moves.add(new ClusterMove.Split(at, until, List.of(withFaulty, second)));
    }
  }

  private ClusterMove.Twins twins(int at, int until, List<PartyId> first, boolean late) {
    List<PartyId> all = plan.setup().everyone();
    List<PartyId> second = Parties.allBut(all.size(), first);
    return random.chance(0.15)
        ? new ClusterMove.Twins(at, until, all, all, 0, late)
        : new ClusterMove.Twins(at, until, first, second, 0, late);
  }

  /** Twins that show themselves to few, and one of them late: the edges of a protocol's waits. */
  private ClusterMove.Twins narrowTwins(int at, int until, boolean late) {
    List<PartyId> all = correct.isEmpty() ? faulty : correct;
    int lag = Math.min(duration, random.between(0, 4 * plan.setup().delta() + 1));
    return new ClusterMove.Twins(at, until, random.audience(all), random.audience(all), lag, late);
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

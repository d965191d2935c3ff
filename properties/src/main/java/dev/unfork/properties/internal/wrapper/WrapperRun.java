package dev.unfork.properties.internal.wrapper;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.tendermint.internal.Consensus;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.internal.Tiebreak;
import dev.unfork.impl.wrapper.internal.Timetable;
import dev.unfork.properties.internal.catalog.RunResult;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.sim.Simulator;
import dev.unfork.properties.internal.wrapper.adversary.Referee;
import dev.unfork.properties.internal.wrapper.adversary.WrapperAdversary;
import dev.unfork.properties.internal.wrapper.monitor.Judge;
import dev.unfork.properties.internal.wrapper.monitor.Summary;
import dev.unfork.properties.internal.wrapper.plan.Setup;
import dev.unfork.properties.internal.wrapper.plan.WrapperPlan;
import dev.unfork.properties.internal.wrapper.variants.Mutation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One plan, run to its end.
 *
 * @param summary what came of its recoveries
 */
public record WrapperRun(RunResult result, Summary summary) {
  /** Timeslots that the scripted protocol needs beyond one delay: to ask, and to be answered. */
  private static final int SCRIPTED_LAG = 2;

  /** Runs a plan under the right rules or a variant, with further observers. */
  public static WrapperRun of(
      WrapperPlan plan, Optional<Variant> variant, List<Observer<Message, Event>> watchers) {
    Setup setup = plan.setup();
    Cast cast =
        Cast.of(
            setup, plan.delta(), Mutation.rulesOf(variant), Mutation.tendermintRulesOf(variant));
    AccountableProtocol inner = cast.wrapper().inner();
    long ell =
        inner instanceof Consensus consensus
            ? consensus.livenessBound(setup.faulty().size())
            : plan.delta() + SCRIPTED_LAG;
    Judge judge = new Judge(setup, cast.wrapper().finality(), ell);
    Milestones milestones = new Milestones();
    Referee referee = new Referee(setup, cast.keys().signer(setup.referee()));
    WrapperAdversary adversary =
        new WrapperAdversary(
            plan,
            cast.keys().of(setup.faulty()),
            referee,
            new Timetable(cast.wrapper(), cast.rules()));

    Map<PartyId, Party<Message, Event>> parties = new TreeMap<>();
    Stream.concat(setup.correct().stream(), setup.following().stream())
        .forEach(p -> parties.put(p, cast.start(p, Tiebreak.FIRST_TO_ARRIVE)));
    List<Observer<Message, Event>> observers = new ArrayList<>(judge.observers());
    observers.add(milestones);
    observers.addAll(watchers);
    Simulator<Message, Event> world =
        new Simulator<>(
            parties,
            Set.copyOf(setup.faulty()),
            setup.starts(),
            plan.delta(),
            adversary,
            observers);

    // Long enough for what is in flight to arrive and for strong finality, and for one more round.
    long calm =
        plan.maxDelay()
            + 2L * setup.deltaStar()
            + (inner instanceof Consensus ? 17L * plan.delta() : SCRIPTED_LAG);
    long lastStart = setup.starts().values().stream().mapToLong(Integer::longValue).max().orElse(0);
    long lastTimeslot =
        world.runWhile(
            () -> adversary.hasMovesLeft(world.now()),
            () -> Math.max(lastStart, judge.lastEvent()),
            calm,
            () -> judge.isWaiting(world.now() - 1, world.timing()));
    return new WrapperRun(
        judge.conclude(lastTimeslot, world.timing(), milestones.reached()),
        new Summary(judge.history()));
  }
}

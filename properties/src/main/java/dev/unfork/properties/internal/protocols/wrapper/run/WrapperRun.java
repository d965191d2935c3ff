package dev.unfork.properties.internal.protocols.wrapper.run;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.hotstuff.internal.HotStuffProtocol;
import dev.unfork.impl.tendermint.internal.TendermintProtocol;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.internal.Tiebreak;
import dev.unfork.impl.wrapper.internal.ViewSchedule;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Simulator;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.protocols.wrapper.adversary.AmnesiaRules;
import dev.unfork.properties.internal.protocols.wrapper.adversary.Referee;
import dev.unfork.properties.internal.protocols.wrapper.adversary.WrapperAdversary;
import dev.unfork.properties.internal.protocols.wrapper.cluster.Cluster;
import dev.unfork.properties.internal.protocols.wrapper.monitor.Conditions;
import dev.unfork.properties.internal.protocols.wrapper.monitor.Fact;
import dev.unfork.properties.internal.protocols.wrapper.monitor.Judge;
import dev.unfork.properties.internal.protocols.wrapper.monitor.Summary;
import dev.unfork.properties.internal.protocols.wrapper.plan.Setup;
import dev.unfork.properties.internal.protocols.wrapper.plan.WrapperPlan;
import dev.unfork.properties.internal.protocols.wrapper.variants.WrapperVariants;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * One plan, run to its end.
 *
 * @param summary what came of its recoveries
 * @param idle the properties for which nothing happened in it
 */
public record WrapperRun(
    RunResult result, Summary summary, Conditions conditions, Timing timing, List<Property> idle) {
  /** Timeslots that the scripted protocol needs beyond one delay: to ask, and to be answered. */
  private static final int SCRIPTED_LAG = 2;

  /** Runs a plan under the right rules or a variant, with further observers. */
  public static WrapperRun of(
      WrapperPlan plan, Optional<Variant> variant, List<Observer<Message, Event>> observers) {
    return of(plan, variant, observers, new Monitor<>() {});
  }

  /** The same, with a monitor that is told all that the judge is. */
  public static WrapperRun of(
      WrapperPlan plan,
      Optional<Variant> variant,
      List<Observer<Message, Event>> observers,
      Monitor<Fact> listener) {
    Setup setup = plan.setup();
    Cluster cluster =
        Cluster.of(
                setup,
                plan.delta(),
                WrapperVariants.rulesOf(variant),
                WrapperVariants.tendermintRulesOf(variant))
            .with(WrapperVariants.hotStuffRulesOf(variant));
    AccountableProtocol inner = cluster.wrapper().inner();
    Referee referee = new Referee(setup, cluster.keys().signer(setup.referee()));
    WrapperAdversary adversary =
        new WrapperAdversary(
            plan,
            cluster.keys().of(setup.faulty()),
            referee,
            new ViewSchedule(cluster.wrapper(), cluster.rules()));
    Map<PartyId, Party<Message, Event>> parties = new TreeMap<>();
    setup.correct().forEach(p -> parties.put(p, cluster.start(p, Tiebreak.FIRST_TO_ARRIVE)));
    Cluster faulty = cluster.with(new AmnesiaRules());
    setup.following().forEach(p -> parties.put(p, faulty.start(p, Tiebreak.FIRST_TO_ARRIVE)));
    Simulator<Message, Event> simulator =
        new Simulator<>(
            parties,
            Set.copyOf(setup.faulty()),
            setup.starts(),
            plan.delta(),
            adversary,
            observers);

    // A correct process that starts after Δ* leaves the guarantee as a late message does.
    long lateStart =
        setup.correct().stream()
            .mapToLong(party -> setup.starts().getOrDefault(party, 0))
            .filter(start -> start > setup.deltaStar())
            .max()
            .orElse(0);
    Supplier<Timing> timing =
        () ->
            new Timing(
                Math.max(lateStart, simulator.timing().longestDelay()), simulator.timing().gst());
    Conditions conditions = Conditions.of(setup, livenessBound(inner, plan));
    Breaches breaches = Breaches.ofSimulation();
    Judge judge = new Judge(conditions, breaches, timing);
    FactExtractor watcher =
        new FactExtractor(setup.correct(), cluster.wrapper().finality(), List.of(judge, listener));
    CoverageGoals milestones = new CoverageGoals();
    simulator.watch(watcher);
    simulator.watch(milestones);

    // Long enough for what is in flight to arrive and for strong finality, and for one more round.
    long calm =
        plan.maxDelay()
            + 2L * setup.deltaStar()
            + (setup.inner() == Setup.Inner.SCRIPTED ? SCRIPTED_LAG : 17L * plan.delta());
    long lastStart = setup.starts().values().stream().mapToLong(Integer::longValue).max().orElse(0);
    simulator.runWhile(
        () -> adversary.hasMovesLeft(simulator.now()),
        () -> Math.max(lastStart, watcher.lastEvent()),
        calm,
        () -> judge.isWaiting(simulator.now() - 1));
    return new WrapperRun(
        judge.conclude(milestones.reached()),
        new Summary(judge.history()),
        conditions,
        timing.get(),
        breaches.lacking());
  }

  private static long livenessBound(AccountableProtocol inner, WrapperPlan plan) {
    int faulty = plan.setup().faulty().size();
    if (inner instanceof TendermintProtocol tendermint) {
      return tendermint.livenessBound(faulty);
    }
    return inner instanceof HotStuffProtocol hotStuff
        ? hotStuff.livenessBound(faulty)
        : plan.delta() + SCRIPTED_LAG;
  }
}

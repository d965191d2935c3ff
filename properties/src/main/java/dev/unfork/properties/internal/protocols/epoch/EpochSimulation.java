package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.codec.internal.epoch.EpochSchemas;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.properties.internal.engine.harness.Harness;
import dev.unfork.properties.internal.engine.harness.Probe;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.mutation.MutatingAdversary;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.report.MessageRecorder;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Plays a plan until it has settled. */
final class EpochSimulation extends Simulation<EpochPlan, Fact, Observer<Message, Event>> {
  /** Under the right rules a run settles long before; one that is cut off here is undecided. */
  private static final long LAST_TIMESLOT = 200_000;

  EpochSimulation() {
    super(
        EpochTrace.FORMAT,
        EpochPlan.class,
        PlanGenerator::generate,
        CoverageGoals.ALL,
        plan -> plan.setup().parties(),
        plan -> new EpochStory(plan.setup()));
  }

  @Override
  protected Ending<Fact> play(EpochPlan plan, Harness<Fact, Observer<Message, Event>> harness) {
    Setup setup = plan.setup();
    Cluster cluster = Cluster.of(plan, harness.variant());

    List<MvbaAdversary.FaultyParty> faulty =
        cluster.keys().of(setup.faulty()).stream()
            .map(signer -> new MvbaAdversary.FaultyParty(signer, cluster.deal().keyOf(signer.id())))
            .toList();
    EpochAdversary adversary = new EpochAdversary(plan, cluster.channel(), faulty);
    Simulator<Message, Event> simulator =
        new Simulator<>(
            Parties.assign(setup.correct(), cluster::start),
            Set.copyOf(setup.faulty()),
            Map.of(),
            EpochPlan.TIMELY_DELAY,
            adversary,
            harness.observers());
    simulator.subscribe(Set.of(), (party, message) -> plan.duplicates() || message.isFor(party));
    Conditions conditions = Conditions.of(setup.parameters(), new LinkedHashSet<>(setup.faulty()));
    EpochJudge judge =
        new EpochJudge(conditions, harness.breaches(), () -> plan.isTimely(simulator.timing()));
    Monitor<Fact> facts = harness.facts(judge);
    simulator.watch(new FactExtractor(cluster, facts));
    simulator.watch(new CoverageGoals(harness.coverage()));
    harness.cover(simulator);
    harness.expose(
        simulator,
        () ->
            new MutatingAdversary.Target<>(
                EpochSchemas.MESSAGES,
                new EpochAuditor(cluster),
                setup.parties(),
                1,
                message -> false));
    // After a whole time-out in which nothing was under way, no timer is running.
    simulator.runWhile(
        () -> simulator.now() < LAST_TIMESLOT && (!simulator.isIdle() || adversary.isBusy()),
        () -> 0,
        setup.parameters().timeout() + 1L,
        () -> false);
    harness.settle(
        facts, simulator.now(), LAST_TIMESLOT, new Fact.Settled(), EpochProperties.ONCE_SETTLED);
    boolean timely = plan.isTimely(simulator.timing());
    harness.coverage().mark(CoverageGoals.TIMELY, timely);
    harness.coverage().mark(CoverageGoals.TIMELY_RECOVERY, timely);
    return new Ending<>(
        judge, simulator.timing(), header -> EpochTrace.header(header, conditions, timely));
  }

  @Override
  protected Probe<Fact, Observer<Message, Event>> picture(EpochPlan plan, Sketch sketch) {
    sketch.lanes(plan.setup().parties(), plan.setup().faulty());
    return new Probe<>(
        new Illustrator(sketch, plan.setup().correct()), List.of(new MessageRecorder<>(sketch)));
  }
}

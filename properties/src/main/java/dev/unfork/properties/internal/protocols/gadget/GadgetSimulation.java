package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.engine.harness.Harness;
import dev.unfork.properties.internal.engine.harness.Probe;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.report.MessageRecorder;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Plays a plan until its moves are made and no deadline is open. */
final class GadgetSimulation extends Simulation<GadgetPlan, Fact, Observer<Message, Event>> {

  GadgetSimulation() {
    super(
        GadgetTrace.FORMAT,
        GadgetPlan.class,
        PlanGenerator::generate,
        CoverageGoals.ALL,
        plan -> plan.setup().parties(),
        plan -> new GadgetStory(plan.setup()));
  }

  @Override
  protected Ending<Fact> play(GadgetPlan plan, Harness<Fact, Observer<Message, Event>> harness) {
    Setup setup = plan.setup();
    Cluster cluster = Cluster.of(setup, harness.variant());
    Set<PartyId> sleepers = plan.sleepers();
    Map<PartyId, Party<Message, Event>> parties =
        Parties.assign(Parties.allBut(setup.parties(), sleepers), cluster::start);
    GadgetAdversary adversary =
        new GadgetAdversary(plan, cluster.gadget(), cluster.keys(), cluster::client);
    Simulator<Message, Event> simulator =
        new Simulator<>(parties, Set.of(), Map.of(), setup.delta(), adversary, harness.observers());
    Set<PartyId> clients = Set.copyOf(setup.clients());
    simulator.subscribe(
        sleepers,
        (party, message) ->
            !(message instanceof Message.Inner || message instanceof Message.Relay)
                || !clients.contains(party));
    Conditions conditions = Conditions.of(plan, cluster::innerLatency);
    GadgetJudge judge = new GadgetJudge(conditions, harness.breaches(), simulator::timing);
    simulator.watch(new FactExtractor(setup, harness.facts(judge)));
    simulator.watch(new CoverageGoals(harness.coverage()));
    harness.cover(simulator);
    // Long enough for what is in flight to arrive and for the longest wait, or for one more view.
    long calm =
        plan.delayBound(0) + (setup.inner() == Setup.Inner.SCRIPTED ? 4L : 20L) * setup.delta();
    simulator.runWhile(
        adversary::hasMovesLeft,
        () -> Math.max(simulator.lastEvent(), judge.restartDue()),
        calm,
        judge::isWaiting);
    boolean asynchronous = simulator.timing().longestDelay() > setup.delta();
    harness.coverage().mark(CoverageGoals.ASYNCHRONOUS, asynchronous);
    int corrupted = (int) setup.validators().stream().filter(judge.membership()::isFaulty).count();
    long latency = cluster.innerLatency(corrupted);
    return new Ending<>(
        judge,
        simulator.timing(),
        header -> GadgetTrace.header(header, setup.clients(), conditions, latency));
  }

  @Override
  protected Probe<Fact, Observer<Message, Event>> picture(GadgetPlan plan, Sketch sketch) {
    sketch.lanes(plan.setup().parties(), List.of());
    return new Probe<>(
        new Illustrator(sketch, Conditions.of(plan, faulty -> 0)),
        List.of(new MessageRecorder<>(sketch)));
  }
}

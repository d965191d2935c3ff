package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schemas;
import dev.unfork.impl.codec.internal.Values;
import dev.unfork.impl.codec.internal.inner.InnerSchemas;
import dev.unfork.impl.codec.internal.repair.RepairSchemas;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Sighting;
import dev.unfork.impl.detection.internal.closedbox.ClosedBoxDetector;
import dev.unfork.impl.detection.internal.closedbox.HistoryVerifier;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.harness.Harness;
import dev.unfork.properties.internal.engine.harness.Probe;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.mutation.MutatingAdversary;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.report.MessageRecorder;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Simulator;
import dev.unfork.properties.internal.protocols.repair.ClosedBoxChain.Boxed;
import io.vavr.control.Option;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Plays a plan until it has settled. Under the closed-box detector, observers hear only what the
 * adversary says.
 */
final class RepairSimulation extends Simulation<RepairPlan, Fact, Observer<Message, Event>> {
  /**
   * Under the right rules a run settles long before this many delays; one that is cut off is
   * undecided.
   */
  private static final long PATIENCE = 2_000;

  /** Longer than any time-out of the inner protocols, in delays. */
  private static final long QUIET = 12;

  static final Schema.Union<InnerMessage> INNER =
      InnerSchemas.messages(Option.some(ScriptedChain.VERDICT));
  private static final Schema<Dispatch<InnerMessage>> DISPATCHES = RepairSchemas.dispatches(INNER);
  static final Schema<Message> MESSAGES = RepairSchemas.messages(INNER);

  /** The same with the closed-box detector inside. */
  private static final Schema<Message> BOXED =
      RepairSchemas.messages(
          new Schema.Union<>(
              INNER
                  .kinds()
                  .append(
                      Schemas.kind(
                          Boxed.class,
                          Schemas.struct(
                              "boxed",
                              Boxed::new,
                              Schemas.field("members", Values.PARTIES, Boxed::members),
                              Schemas.field("genesis", Values.LOG, Boxed::genesis),
                              Schemas.field("dispatch", DISPATCHES, Boxed::dispatch))))));

  RepairSimulation() {
    super(
        RepairTrace.FORMAT,
        RepairPlan.class,
        PlanGenerator::generate,
        CoverageGoals.ALL,
        plan -> plan.setup().parties(),
        plan -> new RepairStory(plan.setup()));
  }

  @Override
  protected Ending<Fact> play(RepairPlan plan, Harness<Fact, Observer<Message, Event>> harness) {
    Setup setup = plan.setup();
    Cluster cluster = Cluster.of(setup, plan.delta(), harness.variant());
    Conditions conditions = Conditions.of(setup, harness.injections().maySend());
    RepairJudge judge = new RepairJudge(conditions, harness.breaches());
    Monitor<Fact> facts =
        Monitor.all(List.of(harness.facts(judge), new CoverageGoals(harness.coverage())));
    Simulator<?, ?> simulator =
        setup.detector() == Setup.Detector.CLOSED
            ? detecting(plan, cluster, harness)
            : repairing(plan, cluster, harness);
    simulator.watch(new FactExtractor<>(facts));
    int calm = Math.max(plan.calm(), plan.network().stableFrom());
    long last = calm + PATIENCE * plan.delta();
    simulator.runWhile(
        () -> simulator.now() < last && !simulator.isIdle(),
        () -> calm,
        setup.inner() == Setup.Inner.SCRIPTED ? 4 : QUIET * plan.delta() + 2,
        () -> false);
    harness.settle(facts, simulator.now(), last, new Fact.Settled(), RepairProperties.ONCE_SETTLED);
    if (judge.sawFork()) {
      harness
          .coverage()
          .see(new CoverageGoals.Fork(setup, !plan.movesOf(Move.Confess.class).isEmpty()));
    }
    return new Ending<>(
        judge, simulator.timing(), header -> RepairTrace.header(header, conditions));
  }

  @Override
  protected Probe<Fact, Observer<Message, Event>> picture(RepairPlan plan, Sketch sketch) {
    sketch.lanes(plan.setup().parties(), plan.setup().faulty());
    return new Probe<>(
        new Illustrator(sketch, plan.setup().correct(), Names::of),
        List.of(new MessageRecorder<>(sketch)));
  }

  private static Simulator<?, ?> repairing(
      RepairPlan plan, Cluster cluster, Harness<Fact, Observer<Message, Event>> harness) {
    Simulator<Message, Event> simulator =
        simulator(plan, cluster::start, new RepairAdversary(plan, cluster), harness.observers());
    harness.expose(
        simulator,
        () ->
            new MutatingAdversary.Target<>(
                plan.setup().detector() == Setup.Detector.HISTORIES ? BOXED : MESSAGES,
                new RepairAuditor(cluster.repair()),
                plan.setup().parties(),
                16,
                message -> false));
    simulator.subscribe(Set.of(), (party, message) -> message.isFor(party));
    return simulator;
  }

  private static Simulator<?, ?> detecting(
      RepairPlan plan, Cluster cluster, Harness<Fact, Observer<Message, Event>> harness) {
    HistoryVerifier<InnerMessage, Log> detector = cluster.closedBox();
    Simulator<Dispatch<InnerMessage>, Sighting<InnerMessage, Log>> simulator =
        simulator(
            plan,
            party -> ClosedBoxDetector.start(detector, cluster.keys().signer(party)),
            new HistoryAdversary(plan, detector, cluster.keys()),
            List.of(
                new Observer<Dispatch<InnerMessage>, Sighting<InnerMessage, Log>>() {
                  @Override
                  public void remark(long time, String text) {
                    harness.observers().forEach(observer -> observer.remark(time, text));
                  }
                }));
    harness.expose(
        simulator,
        () ->
            new MutatingAdversary.Target<>(
                DISPATCHES,
                new ClosedBoxAuditor(detector),
                plan.setup().parties(),
                48,
                message -> false));
    return simulator;
  }

  private static <M, E> Simulator<M, E> simulator(
      RepairPlan plan,
      Function<PartyId, Party<M, E>> start,
      Adversary<M, E> adversary,
      List<Observer<M, E>> observers) {
    Setup setup = plan.setup();
    List<PartyId> running =
        setup.inner() == Setup.Inner.SCRIPTED ? setup.correct() : Parties.upTo(setup.parties());
    Map<PartyId, Party<M, E>> parties = Parties.assign(running, start);
    return new Simulator<>(
        parties, Set.copyOf(setup.faulty()), Map.of(), plan.delta(), adversary, observers);
  }
}

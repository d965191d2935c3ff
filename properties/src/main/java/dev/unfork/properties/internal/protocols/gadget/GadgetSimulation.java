package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.gadget.GadgetSchemas;
import dev.unfork.impl.codec.internal.inner.InnerSchemas;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.engine.harness.CoverageGoal;
import dev.unfork.properties.internal.engine.harness.GivenProtocol;
import dev.unfork.properties.internal.engine.harness.Harness;
import dev.unfork.properties.internal.engine.harness.Probe;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.mutation.MutatingAdversary;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.report.MessageRecorder;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Simulator;
import io.vavr.control.Option;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntToLongFunction;

/** Plays a plan until its moves are made and no deadline is open. */
public final class GadgetSimulation extends Simulation<GadgetPlan, Fact, Observer<Message, Event>> {

  static final Schema<Message> MESSAGES =
      GadgetSchemas.messages(
          InnerSchemas.messages(Option.none()), InnerSchemas.witnesses(Option.none()));

  private final Optional<GivenProtocol<CertifiableProtocol>> given;

  GadgetSimulation() {
    this(Optional.empty(), PlanGenerator::generate, CoverageGoals.ALL);
  }

  private GadgetSimulation(
      Optional<GivenProtocol<CertifiableProtocol>> given,
      BiFunction<Long, ParameterOverrides, GadgetPlan> generator,
      List<CoverageGoal> goals) {
    super(
        GadgetTrace.FORMAT,
        GadgetPlan.class,
        generator,
        goals,
        plan -> plan.setup().parties(),
        plan -> new GadgetStory(plan.setup(), given.isPresent()));
    this.given = given;
  }

  /** One over a user's protocol. */
  public static GadgetSimulation over(
      GivenProtocol<CertifiableProtocol> inner, boolean partiallySynchronous) {
    Setup.Inner like = partiallySynchronous ? Setup.Inner.TENDERMINT : Setup.Inner.HOTSTUFF;
    return new GadgetSimulation(
        Optional.of(inner),
        (seed, none) -> PlanGenerator.opaque(seed, like),
        CoverageGoals.ESSENTIAL);
  }

  @Override
  protected Ending<Fact> play(GadgetPlan plan, Harness<Fact, Observer<Message, Event>> harness) {
    Setup setup = plan.setup();
    Cluster named = Cluster.of(setup, harness.variant());
    Cluster cluster =
        given.map(own -> named.over(own.ofDelta().apply(setup.delta()))).orElse(named);
    IntToLongFunction innerLatency =
        faulty ->
            given.isPresent()
                ? setup.delta() + given.get().latency(setup.delta(), faulty)
                : cluster.innerLatency(faulty);
    Set<PartyId> sleepers = plan.sleepers();
    Map<PartyId, Party<Message, Event>> parties =
        Parties.assign(Parties.allBut(setup.parties(), sleepers), cluster::start);
    GadgetAdversary adversary =
        new GadgetAdversary(
            plan,
            cluster.gadget(),
            cluster.keys(),
            cluster::client,
            given.map(own -> new WitnessForger(own, cluster.gadget())));
    Simulator<Message, Event> simulator =
        new Simulator<>(parties, Set.of(), Map.of(), setup.delta(), adversary, harness.observers());
    Set<PartyId> clients = Set.copyOf(setup.clients());
    simulator.subscribe(sleepers, (party, message) -> isRead(message, clients.contains(party)));
    Conditions conditions = Conditions.of(plan, innerLatency);
    GadgetJudge judge = new GadgetJudge(conditions, harness.breaches(), simulator::timing);
    simulator.watch(new FactExtractor(setup, given.isPresent(), harness.facts(judge)));
    simulator.watch(new CoverageGoals(harness.coverage()));
    harness.cover(simulator);
    harness.expose(
        simulator,
        () ->
            new MutatingAdversary.Target<>(
                MESSAGES,
                new GadgetAuditor(cluster.gadget().first()),
                setup.parties(),
                setup.inner() == Setup.Inner.SCRIPTED ? 6 : 24,
                message -> false));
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
    long latency = innerLatency.applyAsLong(corrupted);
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

  /** Whether a client, or a validator, reads a message. */
  static boolean isRead(Message message, boolean byClient) {
    return !byClient || !(message instanceof Message.Inner || message instanceof Message.Relay);
  }
}

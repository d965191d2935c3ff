package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.inner.InnerSchemas;
import dev.unfork.impl.codec.internal.wrapper.WrapperSchemas;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.hotstuff.internal.HotStuffProtocol;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.tendermint.internal.TendermintProtocol;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.internal.Tiebreak;
import dev.unfork.impl.wrapper.internal.ViewSchedule;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.harness.CoverageGoal;
import dev.unfork.properties.internal.engine.harness.GivenProtocol;
import dev.unfork.properties.internal.engine.harness.Harness;
import dev.unfork.properties.internal.engine.harness.Probe;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.mutation.MutatingAdversary;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.report.MessageRecorder;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Simulator;
import dev.unfork.properties.internal.engine.sim.Timing;
import io.vavr.control.Option;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Plays a plan until the last recovery is over and no deadline is open. */
public class WrapperSimulation extends Simulation<WrapperPlan, Fact, Observer<Message, Event>> {
  /** Timeslots that the scripted protocol needs beyond one delay: to ask, and to be answered. */
  private static final int SCRIPTED_LAG = 2;

  static final Schema<Message> MESSAGES =
      WrapperSchemas.messages(InnerSchemas.messages(Option.none()));

  private final Optional<GivenProtocol<AccountableProtocol>> given;

  public WrapperSimulation() {
    this(Optional.empty(), PlanGenerator::generate, CoverageGoals.ALL);
  }

  private WrapperSimulation(
      Optional<GivenProtocol<AccountableProtocol>> given,
      BiFunction<Long, ParameterOverrides, WrapperPlan> generator,
      List<CoverageGoal> goals) {
    super(
        WrapperTrace.FORMAT,
        WrapperPlan.class,
        generator,
        goals,
        plan -> plan.setup().parties(),
        plan -> new WrapperStory(plan.setup(), given.isPresent()));
    this.given = given;
  }

  /** One over a user's protocol. */
  public static WrapperSimulation over(GivenProtocol<AccountableProtocol> inner) {
    return new WrapperSimulation(
        Optional.of(inner), (seed, none) -> PlanGenerator.opaque(seed), CoverageGoals.ESSENTIAL);
  }

  @Override
  protected Ending<Fact> play(WrapperPlan plan, Harness<Fact, Observer<Message, Event>> harness) {
    Setup setup = plan.setup();
    Cluster named = Cluster.of(setup, plan.delta(), harness.variant());
    Cluster cluster = given.map(own -> named.over(own.ofDelta().apply(plan.delta()))).orElse(named);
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
            harness.observers());

    // A correct process that starts after Δ* leaves the guarantee as a late message does.
    long lateStart =
        setup.correct().stream()
            .mapToLong(party -> setup.starts().getOrDefault(party, 0))
            .filter(start -> start > setup.deltaStar())
            .max()
            .orElse(0);
    Supplier<Timing> timing =
        () -> {
          Timing seen = simulator.timing(setup.deltaStar());
          return lateStart == 0
              ? seen
              : new Timing(
                  Math.max(lateStart, seen.longestDelay()), seen.gst(), seen.bound(), seen.bound());
        };
    Conditions conditions = Conditions.of(setup, livenessBound(inner, plan));
    WrapperJudge judge = new WrapperJudge(conditions, harness.breaches(), timing);
    simulator.watch(
        new FactExtractor(setup.correct(), cluster.wrapper().finality(), harness.facts(judge)));
    harness.cover(simulator);
    CoverageGoals.FirstRestart restart = new CoverageGoals.FirstRestart();
    simulator.watch(restart);
    harness.expose(
        simulator,
        () ->
            new MutatingAdversary.Target<>(
                MESSAGES,
                new WrapperAuditor(cluster.wrapper()),
                setup.parties(),
                setup.inner() == Setup.Inner.SCRIPTED ? 6 : 24,
                message ->
                    message instanceof Message.Inner sent
                        && sent.payload() instanceof Scripted.Certificate));
    long lastStart = setup.starts().values().stream().mapToLong(Integer::longValue).max().orElse(0);
    simulator.runWhile(
        () -> adversary.hasMovesLeft(simulator.now()),
        () -> Math.max(lastStart, simulator.lastEvent()),
        calm(plan),
        () -> judge.isWaiting(simulator.now() - 1));
    long gst = Math.min(plan.network().gst(), timing.get().gst());
    harness.coverage().mark(CoverageGoals.BEFORE_GST, restart.isBefore(gst));
    return new Ending<>(
        judge, timing.get(), header -> WrapperTrace.header(header, setup.faulty(), conditions));
  }

  /**
   * Long enough for what is in flight to arrive and for strong finality, and for one more round.
   */
  private static long calm(WrapperPlan plan) {
    return plan.maxDelay()
        + 2L * plan.setup().deltaStar()
        + (plan.setup().inner() == Setup.Inner.SCRIPTED ? SCRIPTED_LAG : 17L * plan.delta());
  }

  @Override
  protected Probe<Fact, Observer<Message, Event>> picture(WrapperPlan plan, Sketch sketch) {
    Setup setup = plan.setup();
    sketch.lanes(setup.parties(), setup.faulty());
    return new Probe<>(
        new Illustrator(sketch, setup.correct(), setup.genesisLog(), Names::of),
        List.of(new MessageRecorder<>(sketch), Illustrator.ofCertificates(sketch)));
  }

  private long livenessBound(AccountableProtocol inner, WrapperPlan plan) {
    int faulty = plan.setup().faulty().size();
    if (given.isPresent()) {
      return given.get().latency(plan.delta(), faulty);
    }
    if (inner instanceof TendermintProtocol tendermint) {
      return tendermint.livenessBound(faulty);
    }
    return inner instanceof HotStuffProtocol hotStuff
        ? hotStuff.livenessBound(faulty)
        : plan.delta() + SCRIPTED_LAG;
  }
}

package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.median.MedianRule;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterNetwork;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.Environment;
import dev.unfork.properties.internal.engine.cluster.PlanDraw;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Programs as servers of the median rule: nobody lies, and a round is two timeslots. */
final class MedianWorkload implements Workload {
  static final String ROLE = "server";
  static final String WINDOW = "window";

  /** More windows than a recovery takes and two commands after it. */
  private static final int PATIENCE = 12;

  @Override
  public TraceFormat<?> format() {
    return MedianTrace.FORMAT;
  }

  @Override
  public List<String> roles() {
    return List.of(ROLE);
  }

  @Override
  public Optional<ReferenceProgram<?>> reference() {
    return Optional.of(ReferenceServer.PROGRAM);
  }

  @Override
  public List<String> progress() {
    return List.of("executed");
  }

  @Override
  public boolean isOnlyBlocked() {
    return true;
  }

  @Override
  public long timeslotOf(long traceTime) {
    return 2 * traceTime + 2;
  }

  @Override
  public int fewestMembers() {
    return Conditions.FEWEST_SERVERS;
  }

  @Override
  public int mostThreads() {
    return 1;
  }

  @Override
  public int runCost() {
    return 400;
  }

  @Override
  public ClusterPlan draw(PlanDraw draw) {
    ParameterOverrides overrides = draw.options().overrides();
    draw.options().allowOnly("median", "-n");
    overrides.checkParties("median", 2, ClusterSetup.PARTIES);
    Limits.require(
        draw.options().deadline().isEmpty(),
        "--deadline means nothing for median, whose properties count windows");
    int servers = overrides.parties().orElse(Conditions.FEWEST_SERVERS);
    int rounds = MedianRule.windowFor(servers);
    List<ClusterMove> moves = BlockSchedule.draw(draw.random(), servers, rounds);
    int last =
        moves.stream()
            .mapToInt(move -> move instanceof ClusterMove.Block it ? it.until() - 1 : move.at())
            .reduce(0, Math::max);
    // The judge learns of a surge only when its window ends.
    int duration = (last / (2 * rounds) + 1) * 2 * rounds;
    ClusterSetup setup =
        new ClusterSetup(
            servers,
            List.of(),
            List.of(),
            Map.of(),
            1,
            draw.seed(),
            duration,
            PATIENCE * 2 * rounds,
            Map.of(WINDOW, rounds));
    return new ClusterPlan(
        setup, new ClusterNetwork(Delays.FAST, 0, 0, 0, 0, List.of(), false, false, false), moves);
  }

  @Override
  public Environment open(ClusterPlan plan, Hello hello) {
    ClusterSetup setup = plan.setup();
    Limits.require(
        setup.faulty().isEmpty() && setup.clients().isEmpty() && setup.stakes().isEmpty(),
        "median has no faulty servers, no client nodes and no stakes");
    Limits.require(
        setup.delta() == 1 && plan.network().gst() == 0 && !plan.network().duplicates(),
        "in median each message arrives once, in the next timeslot");
    Limits.require(
        plan.moves().stream()
            .allMatch(it -> it instanceof ClusterMove.Block || it instanceof ClusterMove.Submit),
        "median has only block and submit moves");
    return new MedianEnvironment(plan);
  }
}

package dev.unfork.properties.internal.protocols.wrapper;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.Environment;
import dev.unfork.properties.internal.engine.cluster.PlanDraw;
import dev.unfork.properties.internal.engine.cluster.RunTrace;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Programs as the wrapper: up to two thirds faulty, and no delay longer than Δ*. */
final class WrapperWorkload implements Workload {
  private static final String ROLE = "process";
  private static final String DELTA_STAR = "deltaStar";

  @Override
  public TraceFormat<?> format() {
    return WrapperTrace.FORMAT;
  }

  @Override
  public List<String> roles() {
    return List.of(ROLE);
  }

  @Override
  public Optional<ReferenceProgram<?>> reference() {
    return Optional.of(WrapperNodes.PROGRAM);
  }

  @Override
  public List<String> progress() {
    return List.of("finalized");
  }

  @Override
  public Optional<String> recovery(Hello hello) {
    return Optional.of("restarted");
  }

  @Override
  public int runCost() {
    return 2;
  }

  @Override
  public ClusterPlan draw(PlanDraw draw) {
    draw.options().allowOnly("wrapper", "-n", "--faulty", "--delta", "--weights");
    SeededRandom random = draw.random();
    int parties = draw.parties("wrapper", 2, 4, 4, 4, 5, 5, 5, 6, 7);
    // As in the scripted runs, --delta is Δ*.
    int usual = random.oneOf(1, 1, 2);
    int deltaStar = draw.options().overrides().delta().orElse(usual * random.oneOf(3, 5, 8, 8));
    int delta = Math.min(usual, deltaStar);
    int duration = deltaStar * random.oneOf(8, 12, 16, 22);
    Map<PartyId, Long> stakes = draw.stakes(parties);
    Committee committee = Parties.committee(parties, stakes);
    List<PartyId> faulty = draw.faulty(committee, random.chance(0.15) ? 2 : 4);
    boolean belowThird =
        3 * faulty.stream().mapToLong(committee::stakeOf).sum() < committee.totalStake();
    ClusterSetup setup =
        new ClusterSetup(
            parties,
            faulty,
            List.of(),
            stakes,
            delta,
            draw.seed(),
            duration,
            draw.deadline(parties, delta),
            Map.of(DELTA_STAR, deltaStar));
    return new ClusterPlan(
        setup,
        draw.network(delta, belowThird && random.chance(0.5) ? 0 : deltaStar, duration),
        draw.transactions(setup.everyone(), duration, 0.2));
  }

  @Override
  public Environment open(ClusterPlan plan, Hello hello) {
    plan.requireOnlyUsualMoves();
    ClusterSetup setup = plan.setup();
    int deltaStar = setup.parameter(DELTA_STAR, setup.delta(), Limits.TIME);
    List<PartyId> leaders = new SeededRandom(setup.seed()).shuffled(setup.everyone());
    return new Environment() {
      @Override
      public String role(PartyId party) {
        return ROLE;
      }

      @Override
      public ObjectNode start(PartyId party) {
        ObjectNode start = Wire.object();
        leaders.stream().map(PartyId::number).forEach(start.putArray("leaders")::add);
        start.putArray("genesis");
        start.putArray("rhoC").add(1).add(3);
        return start.put(DELTA_STAR, deltaStar).put("ownBound", deltaStar);
      }

      @Override
      public ObjectNode header(List<ClusterMove> moves) {
        ObjectNode header = Wire.object().put(DELTA_STAR, deltaStar).put("ell", setup.deadline());
        return header.set("leaders", RunTrace.names(leaders));
      }
    };
  }
}

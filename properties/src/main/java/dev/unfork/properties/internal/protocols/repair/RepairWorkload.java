package dev.unfork.properties.internal.protocols.repair;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.Environment;
import dev.unfork.properties.internal.engine.cluster.PlanDraw;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Programs as branch repair: up to two thirds faulty, in partial synchrony. */
final class RepairWorkload implements Workload {
  private static final String ROLE = "replica";
  private static final String MOST_FAULTY = "mostFaulty";
  private static final String BATCH = "batch";

  @Override
  public TraceFormat<?> format() {
    return RepairTrace.FORMAT;
  }

  @Override
  public List<String> roles() {
    return List.of(ROLE);
  }

  @Override
  public Optional<ReferenceProgram<?>> reference() {
    return Optional.of(RepairNodes.PROGRAM);
  }

  @Override
  public List<String> progress() {
    return List.of("finalized");
  }

  @Override
  public int runCost() {
    return 4;
  }

  /** Plans that can fork with the faulty alive are few, and only they show that a repair ends. */
  @Override
  public boolean allowsSends(ClusterPlan plan) {
    return 3 * plan.setup().faulty().size() < plan.setup().parties()
        || plan.moves().stream().noneMatch(ClusterMove.Twins.class::isInstance)
        || plan.moves().stream().anyMatch(RepairWorkload::mayAttackLiveness);
  }

  @Override
  public ClusterPlan draw(PlanDraw draw) {
    draw.options().allowOnly("repair", "-n", "--faulty", "--delta");
    SeededRandom random = draw.random();
    int parties = draw.parties("repair", 4, 4, 4, 4, 5, 6, 7);
    int delta = draw.delta(1, 1, 2);
    int duration = delta * random.oneOf(20, 40, 80);
    List<PartyId> faulty = draw.faulty(Committee.ofSize(parties), random.chance(0.25) ? 2 : 4);
    int most = (2 * parties - 1) / 3;
    int least = Math.min(most, Math.max(faulty.size(), (parties - 1) / 3));
    Map<String, Integer> parameters =
        Map.of(MOST_FAULTY, random.between(least, most), BATCH, random.oneOf(1, 2, 4));
    ClusterSetup setup =
        new ClusterSetup(
            parties,
            faulty,
            List.of(),
            Map.of(),
            delta,
            draw.seed(),
            duration,
            draw.deadline(parties, 4 * delta),
            parameters);
    return new ClusterPlan(
        setup,
        draw.network(delta, 0, duration),
        draw.transactions(setup.everyone(), duration, 0.2));
  }

  @Override
  public Environment open(ClusterPlan plan, Hello hello) {
    plan.requireOnlyUsualMoves();
    ClusterSetup setup = plan.setup();
    Limits.require(setup.stakes().isEmpty(), "repair has no stakes");
    ObjectNode constants =
        Wire.object()
            .put(MOST_FAULTY, setup.parameter(MOST_FAULTY, 0, setup.parties() - 1))
            .put(BATCH, setup.parameter(BATCH, 1, Limits.TIME));
    return new Environment() {
      @Override
      public String role(PartyId party) {
        return ROLE;
      }

      @Override
      public ObjectNode start(PartyId party) {
        return constants.deepCopy().put("parties", setup.parties());
      }

      @Override
      public ObjectNode header(List<ClusterMove> moves) {
        boolean alive = moves.stream().noneMatch(RepairWorkload::mayAttackLiveness);
        return constants.deepCopy().put("alive", alive);
      }

      @Override
      public Set<String> ownEvents() {
        return Set.of("submitted", "settled");
      }

      @Override
      public boolean settles() {
        return true;
      }
    };
  }

  /**
   * The faulty are alive if they only run the program, and all that it sends arrives in the end.
   */
  private static boolean mayAttackLiveness(ClusterMove move) {
    return move instanceof ClusterMove.Send
        || move instanceof ClusterMove.Silence
        || move instanceof ClusterMove.Twins twins && (!twins.late() || twins.echo());
  }
}

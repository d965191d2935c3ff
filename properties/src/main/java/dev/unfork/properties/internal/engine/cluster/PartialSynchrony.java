package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.trace.Field;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The usual workload: nodes of one role, less than a third of them faulty, and a network that
 * settles. The header has the {@code deadline}.
 */
public record PartialSynchrony(TraceFormat<?> format, List<String> progress, boolean hasUsersEvents)
    implements Workload {
  /** When its properties are promised. */
  public static final String ASSUMPTION = "less than a third of the stake faulty";

  /** The header's field. */
  public static final Field<Optional<Long>> DEADLINE = Fields.duration("deadline", 0).optional();

  private static final String ROLE = "node";

  @Override
  public boolean bearsLastingAttacks() {
    return true;
  }

  @Override
  public List<String> roles() {
    return List.of(ROLE);
  }

  @Override
  public ClusterPlan draw(PlanDraw draw) {
    String protocol = format.protocol();
    draw.options().allowOnly(protocol, "-n", "--faulty", "--delta", "--weights", "--lossy");
    int parties = draw.parties(protocol, 1, 4, 4, 4, 4, 4, 4, 5, 5, 6, 7);
    int delta = draw.delta(1, 1, 2, 2, 3);
    int duration = delta * draw.random().oneOf(10, 15, 20, 30, 35, 45, 60);
    Map<PartyId, Long> stakes = draw.stakes(parties);
    List<PartyId> faulty = draw.faulty(Parties.committee(parties, stakes), 2);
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
            Map.of());
    return new ClusterPlan(
        setup,
        draw.network(delta, 0, duration),
        draw.transactions(setup.everyone(), duration, 0.3));
  }

  @Override
  public Environment open(ClusterPlan plan, Hello hello) {
    plan.requireOnlyUsualMoves();
    return new Environment() {
      @Override
      public String role(PartyId party) {
        return ROLE;
      }

      @Override
      public ObjectNode header(List<ClusterMove> moves) {
        return Wire.object().put(DEADLINE.name(), plan.setup().deadline());
      }
    };
  }
}

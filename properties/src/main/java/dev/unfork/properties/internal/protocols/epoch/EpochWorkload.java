package dev.unfork.properties.internal.protocols.epoch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterNode;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Programs as the atomic broadcast: less than a third faulty, and acknowledgments that take time.
 */
final class EpochWorkload implements Workload {
  private static final String ROLE = "party";

  @Override
  public TraceFormat<?> format() {
    return EpochTrace.FORMAT;
  }

  @Override
  public List<String> roles() {
    return List.of(ROLE);
  }

  @Override
  public Optional<ReferenceProgram<?>> reference() {
    return Optional.of(EpochNodes.PROGRAM);
  }

  @Override
  public List<String> progress() {
    return List.of("delivered");
  }

  @Override
  public int runCost() {
    return 2;
  }

  @Override
  public ClusterPlan draw(PlanDraw draw) {
    draw.options().allowOnly("epoch", "-n", "--faulty", "--delta");
    SeededRandom random = draw.random();
    int parties = draw.parties("epoch", 1, 4, 4, 4, 4, 5, 7);
    int delta = draw.delta(1, 1, 2);
    int duration = delta * random.oneOf(20, 40, 80);
    Map<String, Integer> parameters =
        Map.of(
            "window", random.between(1, 3),
            "buffer", random.oneOf(1, 2, 3, 20),
            "threshold", random.oneOf(1, 3, 20),
            "timeout", delta * random.oneOf(4, 8, 16),
            "acknowledgment", random.oneOf(0, 0, 1, 3));
    List<PartyId> faulty = draw.faulty(Committee.ofSize(parties), 2);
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
        draw.transactions(setup.everyone(), duration, 0.5));
  }

  @Override
  public Environment open(ClusterPlan plan, Hello hello) {
    plan.requireOnlyUsualMoves();
    Limits.require(plan.setup().stakes().isEmpty(), "epoch has no stakes");
    return new Acknowledger(plan.setup());
  }

  /** Acknowledges each delivery after a while. */
  private static final class Acknowledger implements Environment {
    private final ObjectNode constants;
    private final int parties;
    private final int timeout;
    private final int wait;
    private final Map<ClusterNode, Long> due = new HashMap<>();

    Acknowledger(ClusterSetup setup) {
      this.parties = setup.parties();
      this.timeout = setup.parameter("timeout", 1, Limits.TIME);
      this.wait = setup.parameter("acknowledgment", 0, Limits.DELTA);
      this.constants =
          Wire.object()
              .put("faults", (setup.parties() - 1) / 3)
              .put("window", setup.parameter("window", 1, Limits.TIME))
              .put("buffer", setup.parameter("buffer", 1, Limits.TIME))
              .put("threshold", setup.parameter("threshold", 0, Limits.TIME));
    }

    @Override
    public String role(PartyId party) {
      return ROLE;
    }

    @Override
    public ObjectNode start(PartyId party) {
      return constants.deepCopy().put("parties", parties).put("timeout", timeout);
    }

    @Override
    public ObjectNode header(List<ClusterMove> moves) {
      return constants;
    }

    @Override
    public Set<String> ownEvents() {
      return Set.of("submitted", "acknowledged", "settled");
    }

    @Override
    public boolean observe(long time, ClusterNode node, ObjectNode event) {
      if ("delivered".equals(event.path("event").asText())) {
        due.put(node, time + 1 + wait);
      }
      return true;
    }

    @Override
    public void begin(long time, Cluster cluster) {
      for (ClusterNode node : cluster.running()) {
        if (due.getOrDefault(node, Long.MAX_VALUE) <= time) {
          due.remove(node);
          node.announce(Wire.object("type", "acknowledge"));
          if (cluster.isCorrect(node.party())) {
            cluster.log("acknowledged", node.party());
          }
        }
      }
    }

    @Override
    public boolean settles() {
      return true;
    }
  }
}

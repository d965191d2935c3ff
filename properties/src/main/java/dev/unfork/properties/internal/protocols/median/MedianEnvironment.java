package dev.unfork.properties.internal.protocols.median;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.median.Sampling;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterNode;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.Environment;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Blocks a program's servers, and counts the useful ones. In round r requests leave in timeslot 2r,
 * replies in 2r + 1, and the servers act on those in 2r + 2.
 */
final class MedianEnvironment implements Environment {
  private static final String HAS_LOG = "has-log";

  private final int servers;
  private final int rounds;
  private final ObjectNode constants;
  private final List<ClusterMove.Block> blocks;
  private final MedianClients clients;
  private final List<List<String>> executed;

  // By the servers' numbers.
  private final BitSet blocked = new BitSet();
  private final BitSet withLog = new BitSet();
  private final BitSet heard = new BitSet();

  private Fact.Window window = Fact.Window.UNSEEN;

  MedianEnvironment(ClusterPlan plan) {
    this.servers = plan.setup().parties();
    this.rounds = plan.setup().parameter(MedianWorkload.WINDOW, 1, Limits.TIME);
    this.constants =
        Wire.object()
            .put("requests", Sampling.USUAL.requests())
            .put("replies", Sampling.USUAL.replies())
            .put(MedianWorkload.WINDOW, rounds);
    this.blocks = PlanMove.only(ClusterMove.Block.class, plan.moves());
    this.clients = new MedianClients(plan);
    this.executed = Stream.<List<String>>generate(ArrayList::new).limit(servers + 1L).toList();
  }

  @Override
  public String role(PartyId party) {
    return MedianWorkload.ROLE;
  }

  @Override
  public ObjectNode start(PartyId party) {
    return constants;
  }

  @Override
  public ObjectNode header(List<ClusterMove> moves) {
    return constants;
  }

  @Override
  public Set<String> ownEvents() {
    return Set.of("submitted", "window");
  }

  @Override
  public boolean playsClients() {
    return true;
  }

  @Override
  public long traceTime(long time) {
    return Math.max(0, time - 1) / 2;
  }

  @Override
  public boolean loses(long time, PartyId from, PartyId to) {
    return blocked.get(from.number()) || blocked.get(to.number());
  }

  @Override
  public void begin(long time, Cluster cluster) {
    if (time % 2 == 0) {
      // A server is blocked for whole rounds, wherever shrinking has put the end of a move.
      blocked.clear();
      for (ClusterMove.Block block : blocks) {
        if (block.at() <= time && time < block.until()) {
          block.servers().forEach(server -> blocked.set(server.number()));
        }
      }
    } else {
      requireAllHeard();
      clients.play(time / 2, reach(cluster));
      count(time / 2, cluster);
    }
  }

  @Override
  public boolean observe(long time, ClusterNode node, ObjectNode event) {
    int server = node.party().number();
    String name = event.path("event").asText();
    if (HAS_LOG.equals(name)) {
      if (!event.path("value").isBoolean()) {
        throw new ProgramFailure(
            Text.format(
                "reported has-log as %s at t=%s, but \"value\" must be true or false",
                node.party(), time));
      }
      heard.set(server);
      withLog.set(server, event.path("value").asBoolean());
      return false;
    } else if ("executed".equals(name)) {
      // The judge refuses a malformed one.
      List<String> own = executed.get(server);
      int kept = event.has("log") ? 0 : event.path("keep").asInt(own.size());
      own.subList(Math.max(0, Math.min(kept, own.size())), own.size()).clear();
      event.path(event.has("log") ? "log" : "add").forEach(command -> own.add(command.asText()));
    }
    return true;
  }

  // To guess would blame the protocol for an event that was forgotten.
  private void requireAllHeard() {
    int silent = heard.nextClearBit(1);
    if (silent <= servers) {
      throw new ProgramFailure(
          Text.format(
              "did not report {\"event\":\"has-log\",\"value\":true} as p%s in its first tick",
              silent));
    }
  }

  private boolean isUseful(int server) {
    return withLog.get(server) && !blocked.get(server);
  }

  /** The servers have ended the round before, so this sees them as this one begins. */
  private void count(long round, Cluster cluster) {
    IntSummaryStatistics lengths =
        IntStream.rangeClosed(1, servers)
            .filter(this::isUseful)
            .map(server -> executed.get(server).size())
            .summaryStatistics();
    long longest = Math.max(0, lengths.getMax());
    window =
        window.and(
            new Fact.Window(blocked.cardinality(), lengths.getCount(), lengths.getMin(), longest));
    if ((round + 1) % rounds == 0) {
      Fact.Window seen = window.inRange();
      cluster
          .log("window")
          .put("blocked", seen.blocked())
          .put("useful", seen.useful())
          .put("shortest", seen.shortest())
          .put("longest", seen.longest());
      window = Fact.Window.UNSEEN;
    }
  }

  private MedianClients.Servers reach(Cluster cluster) {
    return new MedianClients.Servers() {
      @Override
      public void begin(String command, boolean byzantine) {
        cluster.log("submitted").put("transaction", command).put("byzantine", byzantine);
      }

      @Override
      public boolean send(PartyId server, String command) {
        for (ClusterNode node : cluster.running()) {
          if (node.party().equals(server) && !blocked.get(server.number())) {
            node.submit(command);
          }
        }
        return isUseful(server.number()) && executed.get(server.number()).contains(command);
      }
    };
  }
}

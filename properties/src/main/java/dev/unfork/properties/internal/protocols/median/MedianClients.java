package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The clients of a program's run. A command first goes to the servers of its move. A Byzantine
 * client leaves it at that; a correct one goes on, to a random server in each round.
 */
final class MedianClients {
  static final int FIRST_BYZANTINE = 1_000;

  private static final Pattern COMMAND = Pattern.compile("[1-9][0-9]{0,8}/(0|[1-9][0-9]{0,8})/.+");

  /** What the clients can do in a round. */
  interface Servers {
    /** Notes that a client begins to send a command. */
    void begin(String command, boolean byzantine);

    /** Sends it, and says whether the server acknowledges it as executed. */
    boolean send(PartyId server, String command);
  }

  private final int servers;
  private final int seed;
  private final List<ClusterMove.Submit> byzantine = new ArrayList<>();
  private final Map<Integer, Deque<ClusterMove.Submit>> correct = new TreeMap<>();
  private final Set<Integer> sending = new HashSet<>();

  /** Refuses commands that a correct client would not send. */
  MedianClients(ClusterPlan plan) {
    this.servers = plan.setup().parties();
    this.seed = plan.setup().seed();
    for (ClusterMove.Submit move : PlanMove.only(ClusterMove.Submit.class, plan.moves())) {
      String command = move.transaction();
      Limits.require(
          COMMAND.matcher(command).matches(), "a command of median is client/number/payload");
      int client = Integer.parseInt(command.substring(0, command.indexOf('/')));
      if (client >= FIRST_BYZANTINE) {
        byzantine.add(move);
      } else {
        Deque<ClusterMove.Submit> own = correct.computeIfAbsent(client, id -> new ArrayDeque<>());
        own.add(move);
        Limits.require(
            command.startsWith(client + "/" + own.size() + "/"),
            "a client below " + FIRST_BYZANTINE + " is correct, and numbers its commands from 1");
      }
    }
  }

  /** Sends the commands of a round. */
  void play(long round, Servers cluster) {
    for (ClusterMove.Submit move : byzantine) {
      if (move.at() / 2 == round) {
        cluster.begin(move.transaction(), true);
        move.to().forEach(server -> cluster.send(server, move.transaction()));
      }
    }
    correct.forEach(
        (client, own) -> {
          if (!own.isEmpty() && own.element().at() / 2 <= round) {
            if (send(client, own.element(), round, cluster)) {
              own.remove();
              sending.remove(client);
            }
          }
        });
  }

  private boolean send(int client, ClusterMove.Submit move, long round, Servers cluster) {
    if (sending.add(client)) {
      cluster.begin(move.transaction(), false);
      move.to().forEach(server -> cluster.send(server, move.transaction()));
      return false;
    }
    // The choice depends on no other, so runs shrink smoothly.
    long mixed = (seed * 1_000_003L + round) * FIRST_BYZANTINE + client;
    PartyId server = new PartyId(new SplittableRandom(mixed).nextInt(servers) + 1);
    return cluster.send(server, move.transaction());
  }
}

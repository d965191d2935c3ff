package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.NodeLink;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The nodes of one run: who is faulty, who is up, and what each is told as it starts. */
final class Membership {
  final Set<PartyId> faulty = new HashSet<>();
  final Set<PartyId> everFaulty;
  final List<ClusterNode> nodes = new ArrayList<>();

  private final ClusterPlan plan;
  private final Environment environment;
  private final List<List<ClusterNode>> copies = new ArrayList<>();
  private final List<NodeLink> spare;
  private final ArrayNode members;
  private final long twinsUntil;
  private final boolean durable;

  /**
   * Those of a plan, before any has started.
   *
   * @param rotation which of the pool's nodes is the first; the run must not depend on that
   */
  Membership(ClusterPlan plan, Environment environment, NodePool pool, int rotation) {
    this.plan = plan;
    this.environment = environment;
    this.everFaulty = plan.everFaulty();
    this.durable = pool.hello().durable();
    this.members = Wire.array(plan.setup().committee());
    this.twinsUntil =
        PlanMove.only(ClusterMove.Twins.class, plan.moves()).stream()
            .mapToInt(ClusterMove.Twins::until)
            .reduce(0, Math::max);
    faulty.addAll(plan.setup().faulty());
    int twins = twinsUntil > 0 ? everFaulty.size() : 0;
    int signers = pool.hello().resign() ? 1 : 0;
    List<NodeLink> links = new ArrayList<>(pool.links(plan.setup().parties() + twins + signers));
    Collections.rotate(links, rotation);
    Map<PartyId, Integer> wakings = new HashMap<>();
    for (ClusterMove.Wake wake : PlanMove.only(ClusterMove.Wake.class, plan.moves())) {
      Limits.require(wakings.put(wake.party(), wake.at()) == null, "a client wakes only once");
    }
    for (PartyId party : plan.setup().everyone()) {
      List<ClusterNode> own = new ArrayList<>();
      // A twin runs from the start, so that it has the state of a party that is corrupted later.
      for (int k = twins > 0 && everFaulty.contains(party) ? 2 : 1; k > 0; k--) {
        NodeLink link = links.get(nodes.size() + own.size());
        own.add(new ClusterNode(party, !own.isEmpty(), link, wakings.getOrDefault(party, 0)));
      }
      copies.add(own);
      nodes.addAll(own);
    }
    this.spare = links.subList(nodes.size(), links.size());
  }

  /** The one or two nodes of a party. */
  List<ClusterNode> copiesOf(PartyId party) {
    return copies.get(party.number() - 1);
  }

  boolean isCorrect(ClusterNode node) {
    return !node.isSecond() && !faulty.contains(node.party());
  }

  List<ClusterNode> running() {
    List<ClusterNode> running = new ArrayList<>(nodes);
    running.removeIf(node -> !node.up);
    return running;
  }

  /** Starts the nodes whose time has come, and stops the twins whose time is over. */
  void startAndStop(long now, ClusterObserver observer) {
    for (ClusterNode node : nodes) {
      if (node.isSecond() && now == twinsUntil) {
        node.stop();
      } else if (node.startsAt == now) {
        node.up = true;
        node.link.give(start(node.party(), node.disk(), now));
        // As a client would that has lost its connection.
        node.transactions.forEach(node::submit);
        if (now > node.wakesAt) {
          observer.restarted(now, node.party());
        }
      }
    }
  }

  /**
   * Crashes a correct node, and says whether the model allowed that. It is back when the network
   * settles, and at once if delays are bounded.
   */
  boolean crash(ClusterMove.Crash crash) {
    ClusterNode node = copiesOf(crash.party()).get(0);
    ClusterNetwork network = plan.network();
    boolean bounded = network.maxDelay() > 0;
    if (!node.up || everFaulty.contains(crash.party()) || !bounded && crash.at() >= network.gst()) {
      return false;
    }
    node.up = false;
    node.startsAt =
        bounded ? crash.at() + 1 : Math.min(network.gst(), crash.at() + 1 + crash.down());
    return true;
  }

  /** The message as a node of a faulty party signs it again, if the program offers that. */
  JsonNode resign(PartyId party, JsonNode message) {
    if (spare.isEmpty() || !faulty.contains(party)) {
      return message;
    }
    NodeLink link = spare.get(0);
    link.give(start(party, NullNode.getInstance(), 0));
    link.give(Wire.object("input", "resign").set("message", message));
    link.tick(0);
    List<JsonNode> resigned = link.answer().resigned();
    if (resigned.size() != 1) {
      throw link.wrong(", but \"resigned\" must list one message for each resign line");
    }
    return resigned.get(0);
  }

  private ObjectNode start(PartyId party, JsonNode disk, long now) {
    ObjectNode start = Wire.object("input", "start").put("role", environment.role(party));
    start.put("self", party.number()).set("members", members);
    start.put("delta", plan.setup().delta()).put("seed", plan.setup().seed()).set("disk", disk);
    if (durable) {
      start.put("appends", true);
    }
    return start.put("time", Math.toIntExact(now)).setAll(environment.start(party));
  }
}

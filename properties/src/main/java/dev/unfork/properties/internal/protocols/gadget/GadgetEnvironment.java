package dev.unfork.properties.internal.protocols.gadget;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.Environment;
import dev.unfork.properties.internal.engine.cluster.RunTrace;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Wakes and corrupts the parties of a program's run, and announces its recoveries. */
final class GadgetEnvironment implements Environment {
  private final ClusterPlan plan;
  private final ClusterSetup setup;
  private final boolean freezing;
  private final boolean partiallySynchronous;
  private Optional<ObjectNode> announcement = Optional.empty();
  private int instance = 1;

  GadgetEnvironment(ClusterPlan plan, Hello hello) {
    ClusterSetup given = plan.setup();
    this.plan = plan;
    this.setup = given;
    this.freezing = given.parameter(GadgetWorkload.FREEZING, 0, 1) == 1;
    this.partiallySynchronous = given.parameter(GadgetWorkload.PARTIALLY_SYNCHRONOUS, 0, 1) == 1;
    String client = freezing ? GadgetWorkload.FREEZING_CLIENT : GadgetWorkload.CLIENT;
    Limits.require(
        hello.roles().containsAll(List.of(GadgetWorkload.VALIDATOR, client)),
        "a cluster of gadget needs a program with the role validator, and client or freezing-client as the plan says");
    Limits.require(!given.clients().isEmpty(), "clients must name at least one party");
    Limits.require(
        plan.moves().stream().noneMatch(ClusterMove.Block.class::isInstance),
        "gadget has no block moves");
    for (ClusterMove.Submit submit : PlanMove.only(ClusterMove.Submit.class, plan.moves())) {
      Limits.require(
          Collections.disjoint(submit.to(), given.clients()), "a client takes no transaction");
    }
  }

  /** u_BC for a program, whose broadcast is not known: more than twice that of Dolev and Strong. */
  static int rounds(int members, int delta) {
    return 2 * (members + 1) * delta;
  }

  @Override
  public String role(PartyId party) {
    String client = freezing ? GadgetWorkload.FREEZING_CLIENT : GadgetWorkload.CLIENT;
    return setup.clients().contains(party) ? client : GadgetWorkload.VALIDATOR;
  }

  @Override
  public ObjectNode start(PartyId party) {
    ObjectNode start = Wire.object();
    start.putArray("genesis");
    setup.clients().stream().map(PartyId::number).forEach(start.putArray("clients")::add);
    return start;
  }

  @Override
  public ObjectNode header(List<ClusterMove> moves) {
    ObjectNode header =
        Wire.object().put("delta", setup.delta()).put("innerLatency", setup.deadline());
    header.put("gadget", freezing ? "freezing" : "recovery");
    header.put("inner", partiallySynchronous ? "partially-synchronous" : "synchronous");
    List<ClusterMove.Wake> wakings = PlanMove.only(ClusterMove.Wake.class, plan.moves());
    header.set("asleep", RunTrace.names(wakings.stream().map(ClusterMove.Wake::party).toList()));
    return header.set("clients", RunTrace.names(setup.clients()));
  }

  @Override
  public Set<String> ownEvents() {
    return Set.of("submitted", "recover", "woke", "slept", "corrupted");
  }

  @Override
  public void play(ClusterMove move, Cluster cluster) {
    if (move instanceof ClusterMove.Corrupt corrupt) {
      cluster.log("corrupted", corrupt.party());
    } else if (move instanceof ClusterMove.Sleep sleep) {
      cluster.log("slept", sleep.party());
    } else if (move instanceof ClusterMove.Wake wake) {
      cluster.log("woke", wake.party());
      cluster.running().stream()
          .filter(node -> node.party().equals(wake.party()))
          .forEach(node -> announcement.ifPresent(node::announce));
    } else if (move instanceof ClusterMove.Recover recover) {
      announce(recover.members(), cluster);
    }
  }

  private void announce(List<PartyId> members, Cluster cluster) {
    int rounds = rounds(members.size(), setup.delta());
    ObjectNode message = Wire.object("type", "recover").put("instance", ++instance);
    message.set("members", Wire.array(Parties.committee(members, setup.stakes())));
    message.put("rounds", rounds);
    announcement = Optional.of(message);
    cluster.running().forEach(node -> node.announce(message));
    cluster
        .log("recover")
        .put("instance", instance)
        .put("rounds", rounds)
        .set("members", RunTrace.names(members));
  }
}

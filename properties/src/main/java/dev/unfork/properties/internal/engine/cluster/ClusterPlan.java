package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** With a program, this fixes a run. */
public record ClusterPlan(
    @JsonProperty(required = true) ClusterSetup setup,
    @JsonProperty(required = true) ClusterNetwork network,
    List<ClusterMove> moves) {

  /** Refuses moves that do not fit the setup. */
  public ClusterPlan {
    Limits.require(setup != null && network != null, "a plan needs a setup and a network");
    Limits.range("gst", network.gst(), 0, setup.duration());
    Limits.require(
        network.maxDelay() == 0 || network.maxDelay() >= setup.delta(),
        "maxDelay must be 0, or at least delta");
    Limits.parties("slow", network.slow(), setup.parties());
    Limits.require(!network.lossy() || network.maxDelay() == 0, "lossy needs a maxDelay of 0");
    Set<PartyId> faulty = everFaulty(setup, moves);
    Limits.moves(moves, move -> check(move, setup, faulty));
  }

  /** The parties that are faulty from the start, or from some move on. */
  public Set<PartyId> everFaulty() {
    return everFaulty(setup, moves);
  }

  /** The same with other moves. */
  public ClusterPlan with(List<ClusterMove> others) {
    return new ClusterPlan(setup, network, others);
  }

  /** Refuses clients, and the moves that only one protocol has. */
  public void requireOnlyUsualMoves() {
    Limits.require(setup.clients().isEmpty(), "this protocol has no clients");
    Limits.require(
        moves.stream()
            .noneMatch(
                it ->
                    it instanceof ClusterMove.Corrupt
                        || it instanceof ClusterMove.Recover
                        || it instanceof ClusterMove.Block),
        "this protocol has no corrupt, recover or block moves");
  }

  private static Set<PartyId> everFaulty(ClusterSetup setup, List<ClusterMove> moves) {
    Set<PartyId> faulty = new TreeSet<>(setup.faulty());
    for (ClusterMove.Corrupt move : PlanMove.only(ClusterMove.Corrupt.class, moves)) {
      faulty.addAll(Stream.ofNullable(move.party()).toList());
    }
    return faulty;
  }

  private static void check(ClusterMove move, ClusterSetup setup, Set<PartyId> faulty) {
    move.check(setup);
    Limits.range("at", move.at(), 0, setup.duration());
    if (move instanceof ClusterMove.Lasting lasting
        && !(move instanceof ClusterMove.Silence && lasting.until() == 0)) {
      Limits.range("until", lasting.until(), move.at() + 1, setup.duration());
    }
    if (move instanceof ClusterMove.Send send) {
      Limits.require(faulty.contains(send.from()), "from must name a faulty party");
    } else if (move instanceof ClusterMove.Holding holding) {
      Limits.range("release", holding.release(), 0, setup.duration());
    } else if (move instanceof ClusterMove.Twins twins) {
      Limits.range("lag", twins.lag(), 0, setup.duration());
    }
  }
}

package dev.unfork.properties.internal.wrapper.adversary;

import dev.unfork.impl.accountable.InnerMessage;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.tendermint.internal.Ballot;
import dev.unfork.impl.tendermint.internal.BlockProposal;
import dev.unfork.impl.tendermint.internal.Commit;
import dev.unfork.impl.tendermint.internal.Evidence;
import dev.unfork.impl.tendermint.internal.Polka;
import dev.unfork.impl.tendermint.internal.Vote;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.properties.internal.catalog.Names;
import dev.unfork.properties.internal.sim.Adversary;
import dev.unfork.properties.internal.sim.Node;
import dev.unfork.properties.internal.sim.Simulator;
import dev.unfork.properties.internal.wrapper.plan.Move;
import dev.unfork.properties.internal.wrapper.plan.Network;
import dev.unfork.properties.internal.wrapper.plan.WrapperPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The adversary's hold on the network: delays, a split, and what its own copies may say. */
final class Links {
  private record Partition(Move.Split move, long heals) {
    boolean onFirstSide(Node node) {
      return move.twins().contains(node.party()) ? !node.twin() : move.to().contains(node.party());
    }
  }

  private final WrapperPlan plan;
  private final Set<PartyId> faulty;
  private final List<Move.Hold> holds = new ArrayList<>();
  private Optional<Partition> partition = Optional.empty();

  Links(WrapperPlan plan) {
    this.plan = plan;
    this.faulty = Set.copyOf(plan.setup().faulty());
  }

  boolean isSplit() {
    return partition.isPresent();
  }

  void split(Simulator<Message, Event> world, Move.Split move) {
    heal(world);
    Partition split = new Partition(move, world.now() + move.duration());
    partition = Optional.of(split);
    move.twins().forEach(world::startTwin);
    List<PartyId> others =
        plan.setup().everyone().stream().filter(p -> !move.twins().contains(p)).toList();
    String twins =
        move.twins().isEmpty() ? "" : "; " + Names.of(move.twins()) + " sign on both sides";
    world.remark(
        "the network splits, with "
            + Names.of(others.stream().filter(move.to()::contains).toList())
            + " on one side"
            + twins);
    for (PartyId party : plan.setup().everyone()) {
      for (Node node : List.of(new Node(party, false), new Node(party, true))) {
        world.submit(
            node,
            new Transaction((split.onFirstSide(node) ? "left" : "right") + (move.restarts() + 1)));
      }
    }
  }

  void hold(Move.Hold move) {
    holds.add(move);
  }

  void healIfDue(Simulator<Message, Event> world) {
    if (partition.isPresent() && partition.get().heals <= world.now()) {
      heal(world);
    }
  }

  long delay(long now, Node from, Node to, Message message) {
    boolean fromFaulty = faulty.contains(from.party());
    boolean reliable = !fromFaulty && !faulty.contains(to.party());
    boolean ofInner = message instanceof Message.Inner || message instanceof Message.Pending;
    if (fromFaulty && isWithheld(message, ofInner)) {
      return Adversary.NEVER;
    }
    if (partition.isPresent()
        && partition.get().onFirstSide(from) != partition.get().onFirstSide(to)) {
      long untilHealed = partition.get().heals - now;
      return reliable ? Math.min(untilHealed, plan.maxDelay()) : untilHealed;
    }
    if (partition.isPresent() && ofInner) {
      return 1;
    }
    Network network = plan.network();
    long bound =
        ofInner
            ? Math.min(plan.maxDelay(), Math.max(0, network.gst() - now) + plan.delta())
            : plan.maxDelay();
    if (message instanceof Message.Inner inner
        && holds.stream()
            .anyMatch(
                hold ->
                    hold.restarts() == inner.execution() - 1
                        && delays(hold, from, to, inner.payload()))) {
      return bound;
    }
    return network.delays().choose(network.seed(), now, from.party(), to.party(), bound);
  }

  private static boolean delays(Move.Hold hold, Node from, Node to, InnerMessage message) {
    boolean blind = hold.what() == Move.Held.BLOCK && hold.to().contains(to.party());
    boolean mute = hold.what() != Move.Held.BLOCK && hold.to().contains(from.party());
    boolean early = hold.what() == Move.Held.PREVOTES;
    if (message instanceof Vote vote) {
      return mute
          && vote.ballot().round() == hold.round()
          && early == (vote.ballot().kind() == Ballot.Kind.PREVOTE);
    }
    if (message instanceof Polka polka) {
      return (blind || mute && early) && polka.round() == hold.round();
    }
    return message instanceof BlockProposal proposal
        ? blind && proposal.round() == hold.round()
        : message instanceof Commit commit
            && (blind || mute)
            && commit.polka().round() == hold.round();
  }

  // The faulty copies never give evidence against each other.
  private boolean isWithheld(Message message, boolean ofInner) {
    return message instanceof Message.Inner inner && inner.payload() instanceof Evidence
        || !ofInner && !plan.setup().helpful();
  }

  private void heal(Simulator<Message, Event> world) {
    if (partition.isPresent()) {
      partition.get().move.twins().forEach(world::stopTwin);
      partition = Optional.empty();
      world.remark("the split ends");
    }
  }
}

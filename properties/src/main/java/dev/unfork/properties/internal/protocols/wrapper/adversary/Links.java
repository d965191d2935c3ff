package dev.unfork.properties.internal.protocols.wrapper.adversary;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.hotstuff.internal.Decide;
import dev.unfork.impl.hotstuff.internal.Prepare;
import dev.unfork.impl.hotstuff.internal.QcMessage;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.tendermint.internal.Ballot;
import dev.unfork.impl.tendermint.internal.BlockProposal;
import dev.unfork.impl.tendermint.internal.Commit;
import dev.unfork.impl.tendermint.internal.Polka;
import dev.unfork.impl.tendermint.internal.Vote;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.properties.internal.engine.network.Partition;
import dev.unfork.properties.internal.engine.plan.Network;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import dev.unfork.properties.internal.protocols.wrapper.cluster.Accusation;
import dev.unfork.properties.internal.protocols.wrapper.plan.Move;
import dev.unfork.properties.internal.protocols.wrapper.plan.WrapperPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** The adversary's hold on the network: delays, a split, and what its own copies may say. */
final class Links {

  private final WrapperPlan plan;
  private final Set<PartyId> faulty;
  private final List<Move.Hold> holds = new ArrayList<>();
  private final Partition partition = new Partition();

  Links(WrapperPlan plan) {
    this.plan = plan;
    this.faulty = Set.copyOf(plan.setup().faulty());
  }

  boolean isSplit() {
    return partition.isSplit();
  }

  void split(Simulator<Message, Event> simulator, Move.Split move) {
    partition.split(
        simulator,
        plan.setup().everyone(),
        move.to(),
        move.twins(),
        move.duration(),
        move.restarts() + 1);
  }

  void hold(Move.Hold move) {
    holds.add(move);
  }

  void healIfDue(Simulator<Message, Event> simulator) {
    partition.healIfDue(simulator);
  }

  long delay(long now, Node from, Node to, Message message, boolean reliable) {
    boolean fromFaulty = faulty.contains(from.party());

    boolean ofInner = message instanceof Message.Inner || message instanceof Message.Pending;
    if (fromFaulty && isWithheld(message, ofInner)) {
      return Adversary.NEVER;
    }
    OptionalLong wait = partition.waitToCross(now, from, to);
    if (wait.isPresent()) {
      long untilHealed = wait.getAsLong();
      return reliable ? Math.min(untilHealed, plan.maxDelay()) : untilHealed;
    }
    if (partition.isSplit() && ofInner) {
      return 1;
    }
    Network network = plan.network();
    long bound = ofInner ? network.boundAt(now, plan.maxDelay(), plan.delta()) : plan.maxDelay();
    if (message instanceof Message.Inner inner
        && holds.stream()
            .anyMatch(
                hold ->
                    hold.restarts() == inner.execution() - 1
                        && (delays(hold, from, to, inner.payload())
                            || delaysInHotStuff(hold, from, to, inner.payload())))) {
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

  // Round 0 is view 1. Only a leader shows what the votes have come to.
  private static boolean delaysInHotStuff(
      Move.Hold hold, Node from, Node to, InnerMessage message) {
    boolean blind = hold.what() == Move.Held.BLOCK && hold.to().contains(to.party());
    boolean mute = hold.what() != Move.Held.BLOCK && hold.to().contains(from.party());
    int view = hold.round() + 1;
    if (message instanceof Decide decide) {
      return (blind || mute) && decide.prepared().block().view() == view;
    } else if (message instanceof QcMessage call) {
      return (blind || mute && hold.what() == Move.Held.PREVOTES && call.preCommits().isDefined())
          && call.prepared().block().view() == view;
    }
    return blind && message instanceof Prepare prepare && prepare.block().view() == view;
  }

  // The faulty copies never give evidence against each other.
  private boolean isWithheld(Message message, boolean ofInner) {
    return Accusation.in(message).isPresent() || !ofInner && !plan.setup().helpful();
  }
}

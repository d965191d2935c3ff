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
import dev.unfork.impl.wrapper.Message;
import dev.unfork.properties.internal.engine.network.NetworkFaults;
import dev.unfork.properties.internal.engine.network.TimingModel;
import dev.unfork.properties.internal.engine.network.TwinsAttack;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.protocols.wrapper.cluster.Accusation;
import dev.unfork.properties.internal.protocols.wrapper.plan.Move;
import dev.unfork.properties.internal.protocols.wrapper.plan.WrapperPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The adversary's hold on the network: delays, a split, and what its own copies may say. */
final class Links extends NetworkFaults<Message> {
  final TwinsAttack<Message> twins = new TwinsAttack<>();

  private final WrapperPlan plan;
  private final Set<PartyId> faulty;
  private final List<Move.Hold> holds = new ArrayList<>();

  Links(WrapperPlan plan) {
    super(plan.network(), TimingModel.SYNCHRONOUS);
    hold(Long.MAX_VALUE, twins);
    this.plan = plan;
    this.faulty = Set.copyOf(plan.setup().faulty());
  }

  void slow(Move.Hold move) {
    holds.add(move);
  }

  @Override
  protected long bound(long now, Message message) {
    return isOfInner(message)
        ? plan.network().boundAt(now, plan.maxDelay(), plan.delta())
        : plan.maxDelay();
  }

  @Override
  protected long deadline(long now, Message message) {
    return plan.maxDelay();
  }

  @Override
  protected long draw(long now, Node from, Node to, Message message) {
    if (twins.isOn() && isOfInner(message)) {
      return 1;
    }
    boolean slowed =
        message instanceof Message.Inner inner
            && holds.stream()
                .anyMatch(
                    hold ->
                        hold.restarts() == inner.execution() - 1
                            && (delays(hold, from, to, inner.payload())
                                || delaysInHotStuff(hold, from, to, inner.payload())));
    return slowed ? bound(now, message) : super.draw(now, from, to, message);
  }

  // The faulty copies never give evidence against each other.
  @Override
  protected boolean isLost(long now, Node from, Node to, Message message, boolean held) {
    return faulty.contains(from.party())
        && (Accusation.in(message).isPresent() || !isOfInner(message) && !plan.setup().helpful());
  }

  private static boolean isOfInner(Message message) {
    return message instanceof Message.Inner || message instanceof Message.Pending;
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
}

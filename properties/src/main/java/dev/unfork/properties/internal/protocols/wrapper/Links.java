package dev.unfork.properties.internal.protocols.wrapper;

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
import io.vavr.control.Option;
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
            && holds.stream().anyMatch(hold -> delays(hold, from, to, inner));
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

  private static boolean delays(Move.Hold hold, Node from, Node to, Message.Inner message) {
    return hold.restarts() == message.execution() - 1
        && hold.to().contains((hold.what() == Move.Held.BLOCK ? to : from).party())
        && roundHeld(hold.what(), message.payload()).contains(hold.round());
  }

  /**
   * The message's round, if it is of a kind that is held. In HotStuff, round 0 is view 1, and only
   * a leader shows what the votes have come to.
   */
  private static Option<Integer> roundHeld(Move.Held what, InnerMessage message) {
    boolean block = what == Move.Held.BLOCK;
    boolean early = what == Move.Held.PREVOTES;
    if (message instanceof Vote vote) {
      boolean prevote = vote.ballot().kind() == Ballot.Kind.PREVOTE;
      return Option.when(!block && early == prevote, vote.ballot().round());
    } else if (message instanceof BlockProposal proposal) {
      return Option.when(block, proposal.round());
    } else if (message instanceof Polka polka) {
      return Option.when(block || early, polka.round());
    } else if (message instanceof Commit commit) {
      return Option.some(commit.polka().round());
    } else if (message instanceof Prepare prepare) {
      return Option.when(block, prepare.block().view() - 1);
    } else if (message instanceof QcMessage qc) {
      return Option.when(
          block || early && qc.preCommits().isDefined(), qc.prepared().block().view() - 1);
    } else if (message instanceof Decide decide) {
      return Option.some(decide.prepared().block().view() - 1);
    }
    return Option.none();
  }
}

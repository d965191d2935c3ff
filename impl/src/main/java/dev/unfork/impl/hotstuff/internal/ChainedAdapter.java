package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.chained.Act;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** HotStuff's messages as blocks and as acts. */
final class ChainedAdapter {
  private ChainedAdapter() {}

  /** The ancestor of a decided block at a height. */
  static Option<Block> at(Decide decide, int height) {
    return decide
        .prepared()
        .chain()
        .map(Prepared::block)
        .takeWhile(block -> block.height() >= height)
        .find(block -> block.height() == height);
  }

  static Decision decision(Block block) {
    return new Decision(block.height(), block.digest().toString(), block.view(), block.log());
  }

  static boolean proves(Execution execution, Decision parent, Certified child) {
    return child.proof() instanceof Decide decide
        && at(decide, parent.height() + 1)
            .exists(
                block ->
                    decision(block).equals(child.block())
                        && (parent.height() == 0
                            || block.parent().toString().equals(parent.name())))
        && Ballot.of(Ballot.Phase.COMMIT, decide.prepared().block())
            .isCertifiedBy(decide.votes(), execution)
        && Tree.EMPTY.admit(decide.prepared(), execution).isDefined();
  }

  static List<Act> acts(Execution execution, InnerMessage message) {
    if (message instanceof Prepare prepare) {
      Block block = prepare.block();
      return behind(prepare.parent())
          .prepend(
              new Act(
                  HotStuffProtocol.leader(execution, block.view()),
                  Act.Kind.PROPOSE,
                  0,
                  block.view(),
                  Option.some(block.digest()),
                  block.parentView()));
    } else if (message instanceof NewView newView) {
      return behind(newView.highest())
          .prepend(
              new Act(newView.signer(), Act.Kind.NEW_VIEW, 0, newView.view(), Option.none(), 0));
    } else if (message instanceof QcMessage qc) {
      return qc.preCommits()
          .toList()
          .flatMap(votes -> quorum(Ballot.Phase.PRE_COMMIT, qc.prepared(), votes))
          .appendAll(behind(Option.some(qc.prepared())));
    } else if (message instanceof Decide decide) {
      return quorum(Ballot.Phase.COMMIT, decide.prepared(), decide.votes())
          .appendAll(behind(Option.some(decide.prepared())));
    }
    return message instanceof Vote vote ? List.of(act(vote.signer(), vote.ballot())) : List.empty();
  }

  private static List<Act> behind(Option<Prepared> prepared) {
    return prepared
        .toList()
        .flatMap(Prepared::chain)
        .flatMap(link -> quorum(Ballot.Phase.PREPARE, link, link.votes()));
  }

  private static List<Act> quorum(Ballot.Phase phase, Prepared prepared, Signatures votes) {
    Ballot ballot = Ballot.of(phase, prepared.block());
    return votes.signers().toList().map(signer -> act(signer, ballot));
  }

  private static Act act(PartyId signer, Ballot ballot) {
    Act.Kind kind =
        switch (ballot.phase()) {
          case PREPARE -> Act.Kind.PREPARE;
          case PRE_COMMIT -> Act.Kind.ATTEST;
          case COMMIT -> Act.Kind.LOCK;
        };
    return new Act(
        signer, kind, 0, ballot.view(), Option.some(ballot.block()), ballot.parentView());
  }
}

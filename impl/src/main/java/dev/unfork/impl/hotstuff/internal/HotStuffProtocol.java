package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.chained.Act;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/** HotStuff with its time-out and a choice of rules. */
public record HotStuffProtocol(int delta, VotingRules rules) implements OpenProtocol {
  @Override
  public Decisions ledger(Execution execution) {
    return Decisions.empty(execution, rules);
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return HotStuffReplica.start(this, execution, self);
  }

  @Override
  public Option<Certified> decided(Ledger ledger, int height) {
    return ((Decisions) ledger)
        .tip()
        .flatMap(tip -> at(tip, height).map(block -> new Certified(decision(block), tip)));
  }

  @Override
  public boolean proves(Execution execution, Decision parent, Certified child) {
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

  @Override
  public List<Act> acts(Execution execution, InnerMessage message) {
    if (message instanceof Prepare prepare) {
      Block block = prepare.block();
      PartyId leader = leader(execution, block.view());
      Option<Digest> named = Option.some(block.digest());
      return behind(prepare.parent())
          .prepend(new Act(leader, Act.Kind.PROPOSE, 0, block.view(), named, block.parentView()));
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

  @Override
  public PartyId leader(Execution execution, int height, int round) {
    return leader(execution, round);
  }

  /**
   * After GST all enter a view within 2Δ, its leader has a transaction Δ later, and it takes 7Δ.
   */
  long timeout() {
    return 11L * delta;
  }

  /**
   * The liveness parameter ℓ with this many faulty members. A view lasts the time-out and 3Δ. The
   * current one may fail, the next if someone gave it up before GST, and then one for each faulty
   * leader.
   */
  public long livenessBound(int faulty) {
    return (timeout() + 3L * delta) * (faulty + 3);
  }

  /** Members lead in turn, from view 1. */
  public static PartyId leader(Execution execution, int view) {
    Set<PartyId> members = execution.committee().members();
    return members.iterator().drop(Math.floorMod(view - 1, members.size())).next();
  }

  /** What a member signs to make a statement. */
  static Digest signable(Execution execution, Encoding statement) {
    return execution.instance().signable("hotstuff", statement.digest());
  }

  /** Whether the leader of a view signed a statement. */
  static boolean isSignedByLeader(
      Execution execution, int view, Encoding statement, Signature signature) {
    return execution
        .instance()
        .isSignedBy(leader(execution, view), signable(execution, statement), signature);
  }

  /** The ancestor of a decided block at a height. */
  private static Option<Block> at(Decide decide, int height) {
    return decide
        .prepared()
        .chain()
        .map(Prepared::block)
        .takeWhile(block -> block.height() >= height)
        .find(block -> block.height() == height);
  }

  private static Decision decision(Block block) {
    return new Decision(block.height(), block.digest().toString(), block.view(), block.log());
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

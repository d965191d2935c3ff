package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.chained.Act;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.detection.internal.openbox.IndexedLocks;
import dev.unfork.impl.detection.internal.openbox.Statement;
import dev.unfork.impl.hotstuff.internal.NewView;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.tendermint.internal.Ballot;
import dev.unfork.impl.tendermint.internal.RoundEnd;
import dev.unfork.impl.tendermint.internal.Vote;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** What the faulty sign for rounds that the protocol has not taken them to. */
record EarlyMessages(Cluster cluster, Execution execution, List<Signer> keys) {
  /** Those of one round or view. */
  List<InnerMessage> of(int height, int round) {
    List<InnerMessage> bare =
        cluster.setup().inner() == Setup.Inner.TENDERMINT
            ? nilVotes(height, round)
            : keys.map(key -> NewView.sign(execution, round, Option.none(), key));
    return cluster.repair().inner() instanceof IndexedLocks detector
        ? bare.map(
            message ->
                new AnnotatedMessage(
                    message, detector.inner().acts(execution, message).map(this::state)))
        : bare;
  }

  /** The end of the round counts only if the signers are a quorum. */
  private List<InnerMessage> nilVotes(int height, int round) {
    List<Vote> precommits = votes(Ballot.nil(Ballot.Kind.PRECOMMIT, height, round));
    return List.<InnerMessage>narrow(votes(Ballot.nil(Ballot.Kind.PREVOTE, height, round)))
        .appendAll(precommits)
        .append(new RoundEnd(height, round, precommits));
  }

  private List<Vote> votes(Ballot ballot) {
    return keys.map(key -> ballot.sign(execution, key));
  }

  /**
   * It shows the last certificate there can be, lest one of an earlier round convict its signer.
   */
  private Statement state(Act act) {
    Statement.Held shown =
        new Statement.Held(
            act.kind() != Act.Kind.NEW_VIEW, Integer.MAX_VALUE, Integer.MAX_VALUE, Option.none());
    return Statement.sign(
        Statement.scopeOf(execution), act, shown, cluster.keys().signer(act.signer()));
  }
}

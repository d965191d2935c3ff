package dev.unfork.impl.tendermint.internal;

import static dev.unfork.impl.tendermint.internal.Signing.X;
import static dev.unfork.impl.tendermint.internal.Signing.Y;
import static dev.unfork.impl.tendermint.internal.Signing.commit;
import static dev.unfork.impl.tendermint.internal.Signing.polka;
import static dev.unfork.impl.tendermint.internal.Signing.vote;
import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.tendermint.Tendermint;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

/** What commits and evidence prove, and what they must not. */
class AccountabilityTest {
  private static Ledger ledger(InnerMessage... messages) {
    Ledger ledger = new Tendermint(1).ledger(Signing.EXECUTION);
    for (InnerMessage message : messages) {
      Reaction<Ledger> reaction = ledger.receive(message);
      ledger = reaction.broadcast().foldLeft(reaction.next(), (so, own) -> so.receive(own).next());
    }
    return ledger;
  }

  private static List<Integer> guilty(InnerMessage... messages) {
    return ledger(messages).guilty().toList().map(PartyId::number);
  }

  @Test
  void twoCommitsOfOneRoundConvictTheDoubleSigners() {
    assertThat(ledger(commit(X, 0, 1, 2, 3), commit(Y, 0, 2, 3, 4)).forked()).isTrue();
    assertThat(guilty(commit(X, 0, 1, 2, 3), commit(Y, 0, 2, 3, 4))).containsExactly(2, 3);
    assertThat(ledger(commit(X, 0, 1, 2, 3), commit(X, 1, 2, 3, 4)).forked()).isFalse();
  }

  @Test
  void amnesiaIsBlamedOnThoseWhoForgotAndNotOnThoseWhoFollowedTheirPolka() {
    Polka forgetful = polka(Y, 1, Option.none(), 2, 3, 4);
    Commit later = commit(polka(Y, 2, Option.some(forgetful), 1, 2, 4), 1, 2, 4);
    assertThat(guilty(commit(X, 0, 1, 2, 3), later)).containsExactly(2, 3);
    assertThat(guilty(later, commit(X, 0, 1, 2, 3))).containsExactly(2, 3);
  }

  @Test
  void aCommitWhosePrevotesNameAPolkaThatItLacksIsRefused() {
    Polka unfounded =
        new Polka(Y, 2, Signing.signatures(Ballot.prevote(Y, 2, 1), 2, 3, 4), Option.none());
    assertThat(ledger(commit(unfounded, 2, 3, 4)).finalized()).isEqualTo(Log.empty());
    assertThat(
            ledger(
                    commit(
                        polka(Y, 2, Option.some(polka(Y, 1, Option.none(), 2, 3)), 2, 3, 4),
                        2,
                        3,
                        4))
                .finalized())
        .isEqualTo(Log.empty());
  }

  @Test
  void aCommitNeedsAQuorumOfDifferentMembers() {
    Commit two = commit(polka(X, 0, Option.none(), 1, 2, 3), 1, 2);
    Signatures repeated =
        two.precommits()
            .and(Signatures.of(new PartyId(3), two.precommits().bySigner().head()._2()));
    assertThat(ledger(commit(X, 0, 1, 2, 3)).finalized()).isEqualTo(X.log());
    for (Commit invalid :
        List.of(
            two,
            new Commit(two.polka(), repeated),
            commit(two.polka(), 1, 2, 5),
            new Commit(two.polka(), two.polka().prevotes()))) {
      assertThat(ledger(invalid).finalized()).isEqualTo(Log.empty());
    }
  }

  @Test
  void commitsCountInAnyOrderButOnlyAsAChain() {
    Block second = new Block(2, X.log(), Log.of("x", "z"));
    assertThat(ledger(commit(second, 0, 1, 2, 3), commit(X, 0, 1, 2, 3)).finalized())
        .isEqualTo(second.log());
    assertThat(ledger(commit(second, 0, 1, 2, 3), commit(Y, 0, 1, 2, 3)).finalized())
        .isEqualTo(Y.log());
  }

  @Test
  void aForgedOrReplayedSignatureOnGoodEvidenceBlamesNobody() {
    Vote real = vote(Ballot.precommit(X, 0), 1);
    Ballot conflicting = Ballot.precommit(Y, 0);
    assertThat(guilty(new Evidence(real, vote(conflicting, 1)))).containsExactly(1);
    List<Signature> bad =
        List.of(
                vote(conflicting, 2),
                conflicting.sign(Signing.execution("test", 1), Signing.key(1)),
                conflicting.sign(Signing.execution("main", 2), Signing.key(1)),
                vote(Ballot.prevote(Y, 0, Ballot.NO_ROUND), 1))
            .map(Vote::signature);
    for (Signature signature : bad) {
      Vote forged = new Vote(conflicting, real.signer(), signature);
      assertThat(guilty(new Evidence(real, forged), new Evidence(forged, real))).isEmpty();
    }
  }

  @Test
  void whatACorrectReplicaMaySignIsNoEvidence() {
    Vote locked = vote(Ballot.precommit(X, 1), 1);
    List<Vote> innocent =
        List.of(
            locked,
            vote(Ballot.precommit(Y, 1), 2),
            vote(Ballot.prevote(Y, 1, Ballot.NO_ROUND), 1),
            vote(Ballot.prevote(Y, 2, 1), 1),
            vote(Ballot.nil(Ballot.Kind.PREVOTE, 1, 2), 1),
            vote(Ballot.precommit(new Block(2, X.log(), Log.of("x", "z")), 1), 1));
    for (Vote other : innocent) {
      assertThat(guilty(new Evidence(locked, other), new Evidence(other, locked)))
          .as("%s", other)
          .isEmpty();
    }
    assertThat(guilty(new Evidence(locked, vote(Ballot.prevote(Y, 2, 0), 1)))).containsExactly(1);
  }
}

package dev.unfork.impl.tendermint.internal;

import static dev.unfork.impl.tendermint.internal.Signing.EXECUTION;
import static dev.unfork.impl.tendermint.internal.Signing.X;
import static dev.unfork.impl.tendermint.internal.Signing.Y;
import static dev.unfork.impl.tendermint.internal.Signing.key;
import static dev.unfork.impl.tendermint.internal.Signing.vote;
import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.tendermint.Tendermint;
import dev.unfork.impl.tendermint.internal.Ballot.Kind;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

/** Replica p4, with Δ = 1 and a transaction to finalize. */
class ReplicaTest {
  private Replica replica =
      new Tendermint(1).start(EXECUTION, key(4)).submit(new Transaction("own"));

  private void give(InnerMessage... messages) {
    List.of(messages).forEach(message -> replica = replica.receive(message).next());
  }

  /** What p4 signs in the next timeslots. */
  private List<Ballot> tick(int timeslots) {
    List<InnerMessage> sent = List.empty();
    for (int k = 0; k < timeslots; k++) {
      Reaction<Replica> reaction = replica.tick();
      replica = reaction.next();
      sent = sent.appendAll(reaction.broadcast());
    }
    return sent.filter(Vote.class::isInstance).map(message -> ((Vote) message).ballot());
  }

  private static BlockProposal proposal(Block block, int round, Option<Polka> polka) {
    return BlockProposal.sign(EXECUTION, block, round, polka, key(round % 4 + 1));
  }

  private void lockOnX() {
    Ballot prevote = Ballot.prevote(X, 0, Ballot.NO_ROUND);
    give(proposal(X, 0, Option.none()), vote(prevote, 1), vote(prevote, 2));
    assertThat(tick(1)).containsExactly(prevote, Ballot.precommit(X, 0));
  }

  private void end(int round) {
    give(
        new RoundEnd(
            1, round, List.of(1, 2, 3).map(p -> vote(Ballot.nil(Kind.PRECOMMIT, 1, round), p))));
  }

  private void twoVoteIn(int round) {
    give(
        vote(Ballot.nil(Kind.PREVOTE, 1, round), 1), vote(Ballot.nil(Kind.PRECOMMIT, 1, round), 2));
  }

  private void skipTo(int round) {
    end(round - 1);
    twoVoteIn(round);
  }

  @Test
  void withNoProposalItVotesNilAndMovesOn() {
    assertThat(tick(2)).isEmpty();
    assertThat(tick(1)).containsExactly(Ballot.nil(Kind.PREVOTE, 1, 0));
    List.of(1, 2)
        .forEach(
            p ->
                give(
                    vote(Ballot.nil(Kind.PREVOTE, 1, 0), p),
                    vote(Ballot.nil(Kind.PRECOMMIT, 1, 0), p)));
    assertThat(tick(10)).containsExactly(Ballot.nil(Kind.PRECOMMIT, 1, 0));
    assertThat(tick(1)).containsExactly(Ballot.nil(Kind.PREVOTE, 1, 1));
  }

  @Test
  void aLockRefusesAFreshBlock() {
    lockOnX();
    skipTo(2);
    give(proposal(Y, 2, Option.none()));
    assertThat(tick(1)).containsExactly(Ballot.nil(Kind.PREVOTE, 1, 2));
  }

  @Test
  void aLockYieldsToALaterPolka() {
    lockOnX();
    skipTo(2);
    give(proposal(Y, 2, Option.some(Signing.polka(Y, 1, Option.none(), 1, 2, 3))));
    assertThat(tick(1)).containsExactly(Ballot.prevote(Y, 2, 1));
  }

  @Test
  void aBlockThatRepeatsATransactionGetsNil() {
    give(proposal(new Block(1, Log.empty(), Log.of("x", "x")), 0, Option.none()));
    assertThat(tick(1)).containsExactly(Ballot.nil(Kind.PREVOTE, 1, 0));
  }

  @Test
  void aRedeliveredVoteNeitherCompletesNorBlocksACommit() {
    lockOnX();
    Vote ofP1 = vote(Ballot.precommit(X, 0), 1);
    give(ofP1, ofP1, ofP1, new RoundEnd(1, 0, List.fill(3, ofP1)));
    assertThat(tick(20))
        .as("only its votes again")
        .containsExactly(Ballot.prevote(X, 0, Ballot.NO_ROUND), Ballot.precommit(X, 0));
    assertThat(replica.ledger().finalized()).isEqualTo(Log.empty());
    give(vote(Ballot.precommit(X, 0), 2));
    tick(1);
    assertThat(replica.ledger().finalized()).isEqualTo(X.log());
    assertThat(replica.ledger().guilty()).isEmpty();
  }

  @Test
  void oneMemberCanNeitherSkipItAheadNorFillItsMemory() {
    Replica fresh = replica;
    Vote furthest = vote(Ballot.nil(Kind.PREVOTE, 1, 1_000), 1);
    List.rangeClosed(1, 1_000).forEach(round -> give(vote(Ballot.nil(Kind.PREVOTE, 1, round), 1)));
    assertThat(replica).isEqualTo(fresh.receive(furthest).next());
    assertThat(tick(3)).containsExactly(Ballot.nil(Kind.PREVOTE, 1, 0));
  }

  @Test
  void membersWhoForceRoundAfterRoundDoNotFillItsMemory() {
    List.rangeClosed(1, 200)
        .forEach(
            round -> {
              skipTo(round);
              tick(1);
            });
    VoteKeeper keeper = ((TendermintReplica) replica).keeper();
    assertThat(keeper.entered().last()._1()).isEqualTo(new Position(1, 200));
    assertThat(keeper.entered().size()).isLessThan(10);
  }

  @Test
  void malformedProposalsPolkasAndRoundEndsChangeNothing() {
    skipTo(2);
    tick(1);
    Polka thin = Signing.polka(Y, 1, Option.none(), 1, 2);
    Polka sound = Signing.polka(Y, 1, Option.none(), 1, 2, 3);
    List<Integer> three = List.of(1, 2, 3);

    assertThat(
            List.<InnerMessage>of(
                BlockProposal.sign(EXECUTION, Y, 2, Option.none(), key(1)),
                proposal(new Block(1, Log.empty(), Log.empty()), 2, Option.none()),
                proposal(new Block(1, X.log(), Log.of("y", "z")), 2, Option.none()),
                proposal(Y, 2, Option.some(thin)),
                proposal(X, 2, Option.some(sound)),
                proposal(Y, 2, Option.some(Signing.polka(Y, 2, Option.none(), 1, 2, 3))),
                Signing.polka(Y, 1, Option.some(sound), 1, 2, 3),
                Signing.polka(Y, 2, Option.some(thin), 1, 2, 3),
                new RoundEnd(
                    1, 5, three.map(signer -> vote(Ballot.nil(Kind.PREVOTE, 1, 5), signer))),
                new RoundEnd(
                    1, 5, three.map(signer -> vote(Ballot.nil(Kind.PRECOMMIT, 1, 4), signer)))))
        .allMatch(message -> replica.receive(message).next().equals(replica));
  }

  @Test
  void itSkipsTheRestOfAnEndedRoundOnlyIfAThirdIsInTheNext() {
    end(2);
    give(vote(Ballot.nil(Kind.PREVOTE, 1, 3), 1), vote(Ballot.nil(Kind.PREVOTE, 1, 9), 2));
    assertThat(tick(3)).extracting(Ballot::round).containsOnly(2);

    give(vote(Ballot.nil(Kind.PREVOTE, 1, 3), 3));
    assertThat(tick(3)).extracting(Ballot::round).containsOnly(3);
  }

  @Test
  void aThirdAloneTakesItToNoLaterRound() {
    twoVoteIn(1);
    assertThat(tick(3)).extracting(Ballot::round).containsOnly(0);
  }

  @Test
  void inARoundThatIsStuckItSendsItsVotesOnceMoreAfterEachNewPrevote() {
    Ballot nil = Ballot.nil(Kind.PREVOTE, 1, 0);
    assertThat(tick(50)).containsExactly(nil, nil);
    give(vote(nil, 1));
    assertThat(tick(50)).containsExactly(nil);
    give(vote(nil, 1));
    assertThat(tick(50)).isEmpty();
    give(vote(nil, 2));
    Ballot precommit = Ballot.nil(Kind.PRECOMMIT, 1, 0);
    assertThat(tick(50)).containsExactly(precommit, nil, precommit);
  }

  @Test
  void nothingOfADecidedHeightIsKept() {
    lockOnX();
    give(vote(Ballot.nil(Kind.PREVOTE, 1, 7), 3), Signing.commit(X, 0, 1, 2, 3));
    tick(1);
    Replica decided = replica;
    give(vote(Ballot.nil(Kind.PREVOTE, 1, 8), 3), Signing.polka(Y, 1, Option.none(), 1, 2, 3));

    VoteKeeper keeper = ((TendermintReplica) decided).keeper();
    assertThat(keeper.entered().keySet()).containsExactly(new Position(2, 0));
    assertThat(keeper.ahead()).isEmpty();
    assertThat(keeper.polkas()).isEmpty();
    assertThat(((TendermintReplica) replica).keeper()).isEqualTo(keeper);
  }
}

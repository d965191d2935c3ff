package dev.unfork.impl.detection.internal.openbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.chained.Act;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.ChainedProtocol;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.detection.OpenBox;
import dev.unfork.impl.hotstuff.HotStuff;
import dev.unfork.impl.hotstuff.internal.NewView;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.internal.Loopback;
import dev.unfork.impl.tendermint.Tendermint;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

/** The open-box detector around Tendermint. p4 has locked on x in round 1, with index 2. */
class IndexedLocksTest {
  private static final IdealSignatures KEYS = new IdealSignatures(1);
  private static final PartyId FAULTY = new PartyId(4);
  private static final Execution EXECUTION =
      new Execution(
          new Chain("test", Resilience.THIRDS, KEYS.verifier(), any -> true),
          1,
          Committee.ofSize(4),
          Log.empty());
  private static final ChainedProtocol PROTOCOL = OpenBox.around(new Tendermint(1));
  private static final Option<Digest> X = Option.some(Log.of("x").digest());
  private static final Option<Digest> Y = Option.some(Log.of("y").digest());
  private static final Statement LOCKED =
      state(new Act(FAULTY, Act.Kind.LOCK, 1, 1, X, -1), new Statement.Held(true, 2, 1, X));

  private static Statement state(Act act, Statement.Held shown) {
    return Statement.sign(Statement.scopeOf(EXECUTION), act, shown, KEYS.signer(act.signer()));
  }

  private static boolean convicts(Statement one, Statement other) {
    return List.of(new OpenBoxProof(one, other), new OpenBoxProof(other, one))
        .exists(
            proof -> PROTOCOL.ledger(EXECUTION).receive(proof).next().guilty().contains(FAULTY));
  }

  @Test
  void aVoteThatForgetsALockConvictsWhateverItShows() {
    Act amnesia = new Act(FAULTY, Act.Kind.PREPARE, 1, 3, Y, 0);
    for (int index = -1; index <= 3; index++) {
      for (int round = -1; round <= 3; round++) {
        for (Option<Digest> block : List.of(X, Y, Option.<Digest>none())) {
          assertThat(
                  convicts(LOCKED, state(amnesia, new Statement.Held(true, index, round, block))))
              .isTrue();
          assertThat(
                  convicts(LOCKED, state(amnesia, new Statement.Held(false, index, round, block))))
              .isTrue();
        }
      }
    }
  }

  @Test
  void votesForNilOnAHigherPolkaOrAtAnotherHeightDoNot() {
    assertThat(
            convicts(
                LOCKED,
                state(new Act(FAULTY, Act.Kind.PREPARE, 1, 3, Option.none(), -1), LOCKED.shown())))
        .isFalse();
    assertThat(
            convicts(LOCKED, state(new Act(FAULTY, Act.Kind.PREPARE, 1, 3, Y, 2), LOCKED.shown())))
        .isFalse();
    assertThat(
            convicts(
                LOCKED,
                state(new Act(FAULTY, Act.Kind.PREPARE, 2, 3, Y, -1), Statement.Held.none(true))))
        .isFalse();
  }

  @Test
  void aForgedStatementConvictsNobody() {
    assertThat(
            convicts(
                LOCKED,
                new Statement(
                    LOCKED.scope(),
                    new Act(FAULTY, Act.Kind.LOCK, 1, 1, Y, -1),
                    LOCKED.shown(),
                    LOCKED.signature())))
        .isFalse();
  }

  // Otherwise the faulty could fork the ledger and keep their locks to themselves.
  @Test
  void aCommitCountsOnlyWithAStatementForEachVote() {
    Execution alone = new Execution(EXECUTION.chain(), 1, Committee.ofSize(1), Log.empty());
    Replica replica =
        Loopback.settle(
                PROTOCOL
                    .start(alone, KEYS.signer(new PartyId(1)))
                    .submit(new Transaction("a"))
                    .tick())
            .next();
    Certified whole = PROTOCOL.decided(replica.ledger(), 1).get();
    AnnotatedMessage proof = (AnnotatedMessage) whole.proof();
    assertThat(PROTOCOL.proves(alone, Decision.genesis(Log.empty()), whole)).isTrue();
    assertThat(proof.statements()).hasSize(2);
    for (Statement missing : proof.statements()) {
      AnnotatedMessage cut =
          new AnnotatedMessage(proof.message(), proof.statements().remove(missing));
      assertThat(
              PROTOCOL.proves(
                  alone, Decision.genesis(Log.empty()), new Certified(whole.block(), cut)))
          .isFalse();
      assertThat(PROTOCOL.ledger(alone).receive(cut).next().finalized()).isEqualTo(Log.empty());
    }
  }

  @Test
  void whatOneSignerCanMakeItHoldIsBoundedUntilAThirdGetsThere() {
    StatementLog statements = StatementLog.empty((IndexedLocks) PROTOCOL, EXECUTION);
    for (int height = 1; height <= StatementLog.MOST_AHEAD; height++) {
      statements = statements.accept(nilVote(statements, FAULTY, height)).get().next();
    }
    AnnotatedMessage excess = nilVote(statements, FAULTY, StatementLog.MOST_AHEAD + 1);

    assertThat(statements.accept(excess)).isEmpty();
    assertThat(
            statements.accept(nilVote(statements, new PartyId(1), 1)).get().next().accept(excess))
        .isNotEmpty();
  }

  @Test
  void aSignerWithNoRoomLeftIsHeardInTheRoundsOfTheHolder() {
    StatementLog statements = StatementLog.empty((IndexedLocks) PROTOCOL, EXECUTION);
    Option<PartyId> holder = Option.some(new PartyId(1));
    statements = statements.accept(nilVote(statements, holder.get(), 1)).get().next();
    for (int further = 0; further < StatementLog.MOST_AHEAD; further++) {
      statements = statements.accept(nilVote(statements, FAULTY, 3 + further)).get().next();
    }

    assertThat(statements.accept(nilVote(statements, FAULTY, 1), holder)).isNotEmpty();
    assertThat(statements.accept(nilVote(statements, FAULTY, 2), holder)).isEmpty();
  }

  // Its signer may have had no room for it at the replica that passes it on.
  @Test
  void aNewViewCountsWithoutItsStatement() {
    Replica replica = OpenBox.around(new HotStuff(1)).start(EXECUTION, KEYS.signer(new PartyId(1)));
    for (int party = 3; party <= 4; party++) {
      NewView newView = NewView.sign(EXECUTION, 2, Option.none(), KEYS.signer(new PartyId(party)));
      replica = replica.receive(new AnnotatedMessage(newView, List.empty())).next();
    }

    assertThat(replica.tick().broadcast()).hasSize(1);
  }

  @Test
  void aStatementOfAnotherExecutionOrSignerBacksNoVote() {
    StatementLog statements = StatementLog.empty((IndexedLocks) PROTOCOL, EXECUTION);
    AnnotatedMessage vote = nilVote(statements, FAULTY, 1);
    Statement real = vote.statements().head();
    Digest elsewhere = Statement.scopeOf(EXECUTION.next(EXECUTION.committee(), Log.empty()));

    assertThat(
            List.of(
                Statement.sign(elsewhere, real.act(), real.shown(), KEYS.signer(FAULTY)),
                Statement.sign(
                    real.scope(), real.act(), real.shown(), KEYS.signer(new PartyId(1)))))
        .allMatch(
            wrong ->
                statements.accept(new AnnotatedMessage(vote.message(), List.of(wrong))).isEmpty());
  }

  private static AnnotatedMessage nilVote(StatementLog statements, PartyId signer, int height) {
    InnerMessage vote =
        dev.unfork.impl.tendermint.internal.Ballot.nil(
                dev.unfork.impl.tendermint.internal.Ballot.Kind.PREVOTE, height, 0)
            .sign(EXECUTION, KEYS.signer(signer));
    return new AnnotatedMessage(
        vote, statements.acts(vote).map(act -> state(act, Statement.Held.none(true))));
  }
}

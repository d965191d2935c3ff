package dev.unfork.impl.synchotstuff.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.synchotstuff.SyncHotStuff;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

/** Member p3 of three, with Δ = 1. p1 leads view 1, and p2 view 2. */
class MemberTest {
  private static final IdealSignatures KEYS = new IdealSignatures(1);
  private static final Instance INSTANCE =
      new Instance(
          new Chain("main", Resilience.THIRDS, KEYS.verifier(), tx -> true),
          1,
          Committee.ofSize(3));
  private static final Certificate GENESIS = Certificate.ofGenesis(INSTANCE.from(Log.empty()));
  private static final Log A = Log.of("a");
  private static final Log B = Log.of("b");

  private final SyncHotStuff protocol = new SyncHotStuff(1);
  private Certifier member = protocol.certifier(INSTANCE.from(Log.empty()), key(3));

  private static Signer key(int number) {
    return KEYS.signer(new PartyId(number));
  }

  private static Signatures signed(Statement statement, int... signers) {
    return List.ofAll(signers)
        .map(signer -> statement.sign(INSTANCE, key(signer)))
        .fold(Signatures.none(), Signatures::and);
  }

  private static ViewMessage.Vote proposed(int view, Log log, Certificate parent) {
    return new ViewMessage.Vote(
        Proposal.sign(INSTANCE, view, log, parent, key(view)),
        signed(Statement.vote(view, log), view));
  }

  private void give(InnerMessage... messages) {
    List.of(messages).forEach(message -> member = member.receive(message).next());
  }

  /** What it sends of one kind in the next rounds. */
  private <T> List<T> tick(int rounds, Class<T> kind) {
    List<InnerMessage> sent = List.empty();
    for (int k = 0; k < rounds; k++) {
      Reaction<Certifier> reaction = member.tick();
      member = reaction.next();
      sent = sent.appendAll(reaction.broadcast());
    }
    return sent.filter(kind::isInstance).map(kind::cast);
  }

  @Test
  void itCommitsTwoDeltaAfterItsVoteAndAMajorityOfCommitsIsAWitness() {
    give(proposed(1, A, GENESIS));
    assertThat(tick(2, SignedCommit.class)).isEmpty();
    SignedCommit own = tick(1, SignedCommit.class).single();
    assertThat(protocol.accepts(INSTANCE, own)).isFalse();
    give(
        own,
        own,
        new SignedCommit(A, signed(Statement.vote(1, A), 1)),
        new SignedCommit(A, signed(Statement.commit(A), 4)));
    assertThat(member.witness()).isEmpty();
    give(new SignedCommit(A, signed(Statement.commit(A), 1)));
    assertThat(protocol.accepts(INSTANCE, member.witness().get())).isTrue();
    assertThat(
            protocol.accepts(
                new Instance(INSTANCE.chain(), 2, INSTANCE.committee()), member.witness().get()))
        .isFalse();
  }

  @Test
  void anEquivocationInTheLastRoundStopsTheCommit() {
    give(proposed(1, A, GENESIS));
    tick(2, SignedCommit.class);
    give(proposed(1, B, GENESIS));
    assertThat(tick(20, SignedCommit.class)).isEmpty();
  }

  @Test
  void aLockRefusesAViewThatOpensBelowItAndOnlyASteadyProposalIsCommitted() {
    give(proposed(1, A, GENESIS));
    tick(1, SignedCommit.class);
    give(new ViewMessage.Blame(1, signed(Statement.blame(1), 1, 2)));
    Certificate lock = tick(2, Certificate.class).single();
    assertThat(lock.log()).isEqualTo(A);
    give(proposed(2, Log.empty(), GENESIS));
    assertThat(tick(1, ViewMessage.Vote.class)).isEmpty();
    give(proposed(2, A, lock));
    assertThat(tick(5, InnerMessage.class)).singleElement().isInstanceOf(ViewMessage.Vote.class);
    give(proposed(2, A, new Certificate(2, A, signed(Statement.vote(2, A), 2, 3))));
    assertThat(tick(3, SignedCommit.class)).hasSize(1);
  }

  @Test
  void itBlamesOnlyWhenATransactionHasWaitedNineDeltaAndNeverQuitsAlone() {
    assertThat(tick(50, InnerMessage.class)).isEmpty();
    member = member.submit(new Transaction("a"));
    assertThat(tick(9, ViewMessage.Blame.class)).isEmpty();
    ViewMessage.Blame own = tick(1, ViewMessage.Blame.class).single();
    give(own, own);
    assertThat(tick(50, InnerMessage.class)).isEmpty();
  }

  @Test
  void itDoesNotCommitInTheRoundInWhichItsOwnBlameEndsTheView() {
    member = member.submit(new Transaction("b"));
    tick(7, SignedCommit.class);
    give(proposed(1, A, GENESIS), new ViewMessage.Blame(1, signed(Statement.blame(1), 1)));
    assertThat(tick(2, ViewMessage.Vote.class)).hasSize(1);
    assertThat(tick(1, InnerMessage.class))
        .isNotEmpty()
        .allMatch(ViewMessage.Blame.class::isInstance);
  }

  @Test
  void itWaitsDeltaForTheLastVotesBeforeItLocks() {
    give(new ViewMessage.Vote(proposed(1, A, GENESIS).proposal(), Signatures.none()));
    tick(1, SignedCommit.class);
    give(proposed(1, B, GENESIS));
    assertThat(tick(1, Certificate.class)).isEmpty();
    give(new ViewMessage.Vote(proposed(1, A, GENESIS).proposal(), signed(Statement.vote(1, A), 2)));
    assertThat(tick(1, Certificate.class).single().log()).isEqualTo(A);
  }

  @Test
  void aLogThatRepeatsATransactionIsNeitherKeptNorVotedFor() {
    Certifier fresh = member;
    give(proposed(1, Log.of("a", "a"), GENESIS));
    assertThat(member).isEqualTo(fresh);
    assertThat(tick(5, InnerMessage.class)).isEmpty();
  }

  @Test
  void forgedAndFarOffMessagesChangeNothing() {
    Certifier fresh = member;
    Certificate thin = new Certificate(1, A, signed(Statement.vote(1, A), 1));
    give(
        thin,
        proposed(1, A, thin),
        new ViewMessage.Vote(Proposal.sign(INSTANCE, 1, A, GENESIS, key(2)), Signatures.none()));
    for (int k = 3; k < 100; k++) {
      give(
          new ViewMessage.Blame(k, signed(Statement.blame(k), 1)),
          new ViewMessage.Blame(-k, Signatures.none()),
          new SignedCommit(Log.of("junk" + k), signed(Statement.commit(Log.of("junk" + k)), 1)));
    }
    assertThat(member).isEqualTo(fresh);
  }
}

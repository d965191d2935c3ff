package dev.unfork.impl.hotstuff.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.hotstuff.HotStuff;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** HotStuff among four, of whom p3 and p4 sign whatever a test needs. */
class HotStuffTest {
  private static final IdealSignatures KEYS = new IdealSignatures(1);
  private static final Execution EXECUTION =
      new Execution(
          new Chain("test", Resilience.THIRDS, KEYS.verifier(), tx -> true),
          1,
          Committee.ofSize(4),
          Log.empty());
  private static final HotStuff PROTOCOL = new HotStuff(1);
  private static final List<Integer> LEFT = List.of(1, 3, 4);
  private static final List<Integer> RIGHT = List.of(2, 3, 4);

  private static Signer key(int party) {
    return KEYS.signer(new PartyId(party));
  }

  private static Signatures votes(Ballot.Phase phase, Block block, List<Integer> voters) {
    return Signatures.of(
        voters.toMap(
            PartyId::new,
            voter -> Ballot.of(phase, block).sign(EXECUTION, key(voter)).signature()));
  }

  private static Prepared prepared(
      Option<Prepared> parent, int view, Log log, List<Integer> voters) {
    Block block = Block.on(parent, EXECUTION, view, log);
    return new Prepared(block, votes(Ballot.Phase.PREPARE, block, voters), parent);
  }

  private static Decide decide(Prepared prepared, List<Integer> voters) {
    return new Decide(prepared, votes(Ballot.Phase.COMMIT, prepared.block(), voters));
  }

  private static Prepare proposal(Option<Prepared> parent, int view, Log log) {
    return Prepare.sign(
        EXECUTION,
        Block.on(parent, EXECUTION, view, log),
        parent,
        KEYS.signer(HotStuffProtocol.leader(EXECUTION, view)));
  }

  /** A ledger that is given these, and then all that it sends. */
  private static Ledger ledgerOf(List<? extends InnerMessage> messages) {
    Ledger ledger = PROTOCOL.ledger(EXECUTION);
    for (List<InnerMessage> due = List.narrow(messages); !due.isEmpty(); ) {
      Reaction<Ledger> reaction = ledger.receive(due.head());
      ledger = reaction.next();
      due = due.tail().appendAll(reaction.broadcast());
    }
    return ledger;
  }

  private static Reaction<Replica> after(Replica replica, InnerMessage... messages) {
    return List.of(messages)
        .foldLeft(replica, (state, message) -> state.receive(message).next())
        .tick();
  }

  private static void assertConvictsTheLastTwo(Decide one, Decide other) {
    for (List<Decide> order : List.of(one, other).permutations()) {
      assertThat(ledgerOf(order).forked()).isTrue();
      assertThat(ledgerOf(order).guilty().map(PartyId::number).toJavaList()).containsExactly(3, 4);
    }
  }

  @Test
  void twoDecisionsOfOneViewProveDoubleSigning() {
    assertConvictsTheLastTwo(
        decide(prepared(Option.none(), 1, Log.of("a"), LEFT), LEFT),
        decide(prepared(Option.none(), 1, Log.of("b"), RIGHT), RIGHT));
  }

  // p1 votes for the rival's later blocks in good faith, since their parents are above its lock.
  @Test
  void theBlockThatStepsOverADecisionProvesAmnesiaHoweverFarBackItIs() {
    Prepared common = prepared(Option.none(), 1, Log.of("g"), LEFT);
    Prepared step = prepared(Option.some(common), 3, Log.of("g", "b"), RIGHT);
    Prepared later =
        prepared(
            Option.some(prepared(Option.some(step), 4, Log.of("g", "b"), LEFT)),
            7,
            Log.of("g", "b", "c"),
            LEFT);
    assertConvictsTheLastTwo(
        decide(prepared(Option.some(common), 2, Log.of("g", "a"), LEFT), LEFT),
        decide(later, LEFT));
  }

  // Every leader would build on that QC, which stays the highest, and nobody could vote for it.
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aPrepareQcAgainstADecisionConvictsWithoutAFork(int view) {
    Prepared rival = prepared(Option.none(), view, Log.of("b"), RIGHT);
    Reaction<Replica> reaction =
        after(
            PROTOCOL.start(EXECUTION, key(1)),
            NewView.sign(EXECUTION, 3, Option.some(rival), key(4)),
            decide(prepared(Option.none(), 1, Log.of("a"), LEFT), LEFT));
    assertThat(ledgerOf(reaction.broadcast()).guilty().map(PartyId::number).toJavaList())
        .containsExactly(3, 4);
  }

  @Test
  void decisionsOnOneChainGiveTheLongestInAnyOrder() {
    Prepared first = prepared(Option.none(), 1, Log.of("a"), LEFT);
    Prepared second = prepared(Option.some(first), 2, Log.of("a", "b"), RIGHT);
    Prepared third = prepared(Option.some(second), 5, Log.of("a", "b", "c"), LEFT);
    assertThat(
            List.of(first, second, third)
                .map(block -> decide(block, LEFT))
                .permutations()
                .map(HotStuffTest::ledgerOf))
        .allMatch(ledger -> !ledger.forked() && ledger.finalized().equals(Log.of("a", "b", "c")));
  }

  @Test
  void aDecisionCountsOnlyWithEveryQcOfItsChain() {
    Prepared thin = prepared(Option.none(), 1, Log.of("a"), List.of(3, 4));
    Prepared sound = prepared(Option.none(), 1, Log.of("a"), LEFT);
    Prepared child = prepared(Option.some(sound), 2, Log.of("a", "b"), LEFT);
    List<Decide> wrong =
        List.of(
            decide(sound, List.of(3, 4)),
            new Decide(sound, votes(Ballot.Phase.PRE_COMMIT, sound.block(), LEFT)),
            decide(new Prepared(child.block(), child.votes(), Option.some(thin)), LEFT),
            decide(new Prepared(child.block(), child.votes(), Option.none()), LEFT),
            decide(prepared(Option.some(sound), 1, Log.of("a", "b"), LEFT), LEFT),
            decide(prepared(Option.some(sound), 2, Log.of("b"), LEFT), LEFT));
    assertThat(wrong).allMatch(decide -> ledgerOf(List.of(decide)).finalized().length() == 0);
  }

  @Test
  void aForgedCopyOfAKnownAncestorIsNotPassedOn() {
    Prepared sound = prepared(Option.none(), 1, Log.of("a"), LEFT);
    Prepared child = prepared(Option.some(sound), 2, Log.of("a", "b"), LEFT);
    Prepared forged =
        new Prepared(
            child.block(),
            child.votes(),
            Option.some(new Prepared(sound.block(), Signatures.none(), Option.none())));
    assertThat(ledgerOf(List.of(decide(sound, LEFT))).receive(decide(forged, LEFT)).broadcast())
        .containsExactly(decide(child, LEFT))
        .doesNotContain(decide(forged, LEFT));
  }

  @Test
  void whatACorrectReplicaSignsIsNoProofOfGuilt() {
    Prepared first = prepared(Option.none(), 1, Log.of("a"), LEFT);
    Vote commit = Ballot.of(Ballot.Phase.COMMIT, first.block()).sign(EXECUTION, key(1));
    Ballot child =
        Ballot.of(Ballot.Phase.PREPARE, Block.on(Option.some(first), EXECUTION, 2, Log.of("a")));
    Ballot rival =
        Ballot.of(Ballot.Phase.PREPARE, Block.on(Option.none(), EXECUTION, 2, Log.of("b")));
    List<Vote> harmless =
        List.of(
            commit,
            Ballot.of(Ballot.Phase.PREPARE, first.block()).sign(EXECUTION, key(1)),
            child.sign(EXECUTION, key(1)),
            rival.sign(EXECUTION, key(3)),
            new Vote(rival, new PartyId(1), rival.sign(EXECUTION, key(3)).signature()));
    assertThat(ledgerOf(harmless.map(vote -> new ProofOfGuilt(commit, vote))).guilty().isEmpty())
        .isTrue();
    assertThat(
            ledgerOf(List.of(new ProofOfGuilt(commit, rival.sign(EXECUTION, key(1)))))
                .guilty()
                .size())
        .isEqualTo(1);
  }

  @Test
  void aLockedReplicaPreparesOnlyOnAParentAtOrAboveItsLock() {
    Prepared first = prepared(Option.none(), 1, Log.of("a"), LEFT);
    Replica locked =
        after(
                PROTOCOL.start(EXECUTION, key(1)),
                QcMessage.sign(
                    EXECUTION,
                    first,
                    Option.some(votes(Ballot.Phase.PRE_COMMIT, first.block(), LEFT)),
                    key(1)))
            .next();
    Reaction<Replica> moved =
        after(
            locked,
            NewView.sign(EXECUTION, 2, Option.none(), key(2)),
            NewView.sign(EXECUTION, 2, Option.none(), key(3)));
    NewView own = NewView.sign(EXECUTION, 2, Option.some(first), key(1));
    assertThat(moved.broadcast()).containsExactly(own);
    assertThat(after(moved.next(), own, proposal(Option.none(), 2, Log.of("b"))).broadcast())
        .isEmpty();
    assertThat(
            after(moved.next(), own, proposal(Option.some(first), 2, Log.of("a", "a"))).broadcast())
        .isEmpty();
    assertThat(
            after(moved.next(), own, proposal(Option.some(first), 2, Log.of("a", "b"))).broadcast())
        .hasSize(1)
        .allMatch(Vote.class::isInstance);
  }

  @Test
  void aReplicaThatHasGivenUpAViewNoLongerVotesInIt() {
    Reaction<Replica> step =
        Reaction.silent(PROTOCOL.start(EXECUTION, key(2)).submit(new Transaction("a")));
    for (int tick = 0; tick <= 11; tick++) {
      assertThat(step.broadcast()).isEmpty();
      step = step.next().tick();
    }
    assertThat(step.broadcast()).containsExactly(NewView.sign(EXECUTION, 2, Option.none(), key(2)));
    assertThat(after(step.next(), proposal(Option.none(), 1, Log.of("a"))).broadcast()).isEmpty();
  }

  // Otherwise the vote could reach the leader too early, and be lost.
  @Test
  void onlyItsLeaderCallsForTheNextVoteOfAView() {
    Prepared first = prepared(Option.none(), 1, Log.of("a"), LEFT);
    Option<Signatures> lock = Option.some(votes(Ballot.Phase.PRE_COMMIT, first.block(), LEFT));
    QcMessage genuine = QcMessage.sign(EXECUTION, first, Option.none(), key(1));
    List<InnerMessage> idle =
        List.of(
            QcMessage.sign(EXECUTION, first, Option.none(), key(4)),
            new QcMessage(first, lock, genuine.signature()),
            QcMessage.sign(
                EXECUTION,
                first,
                Option.some(votes(Ballot.Phase.PRE_COMMIT, first.block(), List.of(3, 4))),
                key(1)),
            NewView.sign(EXECUTION, 1, Option.some(first), key(4)),
            Prepare.sign(EXECUTION, first.block(), Option.none(), key(4)));
    Replica replica = PROTOCOL.start(EXECUTION, key(2));
    assertThat(idle).allMatch(message -> after(replica, message).broadcast().isEmpty());
    assertThat(after(replica, genuine).broadcast())
        .containsExactly(Ballot.of(Ballot.Phase.PRE_COMMIT, first.block()).sign(EXECUTION, key(2)));
  }

  @Test
  void forgedVotesAndNewViewsCountForNothing() {
    Reaction<Replica> leading =
        PROTOCOL.start(EXECUTION, key(1)).submit(new Transaction("a")).tick();
    Ballot ballot = Ballot.of(Ballot.Phase.PREPARE, ((Prepare) leading.broadcast().head()).block());
    List<Vote> votes = List.of(2, 3, 4).map(voter -> ballot.sign(EXECUTION, key(voter)));
    Signature fourth = votes.last().signature();
    assertThat(after(leading.next(), votes.get(0), votes.get(1), votes.get(2)).broadcast())
        .hasSize(1);
    assertThat(
            after(
                    leading.next(),
                    new Vote(ballot, new PartyId(2), fourth),
                    votes.get(1),
                    votes.get(2))
                .broadcast())
        .isEmpty();
    Ballot other = Ballot.of(Ballot.Phase.COMMIT, ((Prepare) leading.broadcast().head()).block());
    assertThat(
            after(leading.next(), other.sign(EXECUTION, key(2)), votes.get(1), votes.get(2))
                .broadcast())
        .isEmpty();
    NewView newView = NewView.sign(EXECUTION, 2, Option.none(), key(4));
    assertThat(
            after(
                    leading.next(),
                    newView,
                    new NewView(2, Option.none(), new PartyId(3), newView.signature()))
                .broadcast())
        .isEmpty();
  }

  @Test
  void redeliveredAndOlderMessagesChangeNothing() {
    Prepared first = prepared(Option.none(), 1, Log.of("a"), LEFT);
    Prepared fifth = prepared(Option.none(), 5, Log.of("b"), LEFT);
    List<InnerMessage> older =
        List.of(
            proposal(Option.none(), 1, Log.of("a")),
            QcMessage.sign(EXECUTION, first, Option.none(), key(1)),
            NewView.sign(EXECUTION, 2, Option.none(), key(3)));
    List<InnerMessage> newer =
        List.of(
            proposal(Option.none(), 5, Log.of("b")),
            QcMessage.sign(EXECUTION, fifth, Option.none(), key(1)),
            NewView.sign(EXECUTION, 6, Option.none(), key(3)));
    Replica replica =
        newer.foldLeft(
            PROTOCOL.start(EXECUTION, key(2)), (so, message) -> so.receive(message).next());

    assertThat(older.appendAll(newer).append(proposal(Option.none(), 5, Log.of("rival"))))
        .allMatch(message -> replica.receive(message).next() == replica);
  }

  @Test
  void aReplicaJoinsTheHighestViewThatAQuorumAsksFor() {
    assertThat(
            after(PROTOCOL.start(EXECUTION, key(1)), asks(2, 7), asks(3, 8), asks(4, 99))
                .broadcast())
        .containsExactly(asks(1, 7));
  }

  @Test
  void aThirdTakesItNoFurtherThanTheNextView() {
    Replica replica = PROTOCOL.start(EXECUTION, key(1));
    assertThat(after(replica, asks(3, 3), asks(4, 3)).broadcast()).isEmpty();
    assertThat(after(replica, asks(3, 2), asks(4, 2)).broadcast()).containsExactly(asks(1, 2));
  }

  // p2 has forgotten all, and p4 is silent towards it.
  @Test
  void whatAReplicaSendsWithItsNewViewLetsOneThatIsBehindJoin() {
    Reaction<Replica> step =
        after(
            PROTOCOL.start(EXECUTION, key(1)).submit(new Transaction("a")),
            asks(2, 7),
            asks(3, 7),
            asks(4, 7));
    for (int tick = 0; tick < 11; tick++) {
      step = step.next().tick();
    }
    Replica behind = PROTOCOL.start(EXECUTION, key(2));
    assertThat(
            after(behind, step.broadcast().append(asks(3, 8)).toJavaArray(InnerMessage[]::new))
                .broadcast())
        .contains(asks(2, 8));
  }

  @Test
  void aNewViewIsPassedOnWithoutItsForgedAncestors() {
    Prepared sound = prepared(Option.none(), 1, Log.of("a"), LEFT);
    Prepared child = prepared(Option.some(sound), 2, Log.of("a", "b"), LEFT);
    Prepared forged =
        new Prepared(
            child.block(),
            child.votes(),
            Option.some(new Prepared(sound.block(), Signatures.none(), Option.none())));
    Replica inSeven =
        after(
                PROTOCOL.start(EXECUTION, key(1)),
                NewView.sign(EXECUTION, 7, Option.some(sound), key(2)),
                asks(3, 7),
                NewView.sign(EXECUTION, 7, Option.some(forged), key(4)))
            .next();
    assertThat(after(inSeven, asks(2, 8), asks(3, 8)).broadcast())
        .contains(NewView.sign(EXECUTION, 7, Option.some(child), key(4)));
  }

  private static NewView asks(int party, int view) {
    return NewView.sign(EXECUTION, view, Option.none(), key(party));
  }
}

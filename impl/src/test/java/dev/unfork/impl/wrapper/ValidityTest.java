package dev.unfork.impl.wrapper;

import static dev.unfork.impl.wrapper.Bench.A;
import static dev.unfork.impl.wrapper.Bench.CHAIN;
import static dev.unfork.impl.wrapper.Bench.RESOLUTION;
import static dev.unfork.impl.wrapper.Bench.claim;
import static dev.unfork.impl.wrapper.Bench.key;
import static dev.unfork.impl.wrapper.Bench.p;
import static dev.unfork.impl.wrapper.Bench.parties;
import static dev.unfork.impl.wrapper.Bench.proposal;
import static dev.unfork.impl.wrapper.Bench.resolution;
import static dev.unfork.impl.wrapper.Bench.votes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Each validity condition, by a proposal that breaks it and no other. */
class ValidityTest {
  private static final Resolution RIVAL =
      resolution(parties(4, 5), A, claim(1, A), claim(2, A), claim(3, A));

  private static boolean votesFor(Message... messages) {
    return !Bench.beforeFirstView().give(messages).tick(1).events(Event.Voted.class).isEmpty();
  }

  private static boolean votesInSecondView(
      Bench atStartOfFirstView, Resolution resolution, Option<Message.Votes> qc) {
    Proposal second = Proposal.sign(CHAIN, resolution, 2, qc, key(2));
    // A second proposal in view 1 keeps p1 from finishing there.
    Proposal spoiler = proposal(resolution(parties(4, 5), Log.empty(), claim(1, A)));
    return atStartOfFirstView
        .tick(1)
        .give(spoiler)
        .tick(7)
        .give(second)
        .tick(1)
        .events(Event.Voted.class)
        .contains(new Event.Voted(second));
  }

  @Test
  void aValidProposalGetsTheVote() {
    assertThat(votesFor(proposal(RESOLUTION))).isTrue();
    assertThat(votesFor(proposal(RIVAL))).isTrue();
  }

  @Test
  void firstTheExecutionMustBeTheCurrentOne() {
    Seq<Message.Genesis> claims =
        List.of(1, 2).map(signer -> Message.Genesis.sign(CHAIN, 2, A, key(signer)));
    assertThat(votesFor(proposal(new Resolution(2, parties(4, 5), A, claims)))).isFalse();
  }

  @Test
  void secondEnoughStakeMustBeRemoved() {
    assertThat(votesFor(proposal(resolution(parties(5), A, claim(1, A), claim(2, A), claim(3, A)))))
        .isFalse();
  }

  @Test
  void thirdEveryoneRemovedMustBeProvenGuilty() {
    assertThat(votesFor(proposal(resolution(parties(3, 4, 5), A, claim(1, A), claim(2, A)))))
        .isFalse();
  }

  @Test
  void fourthTheQuotedMessagesMustBeGenuineAndFromDifferentVoters() {
    List<Message.Genesis> spoilers =
        List.of(
            claim(4, A),
            claim(2, Log.of("a", "again")),
            new Message.Genesis(1, A, p(3), claim(4, A).signature()),
            Message.Genesis.sign(CHAIN, 2, A, key(3)));
    for (Message.Genesis spoiler : spoilers) {
      assertThat(
              votesFor(proposal(resolution(parties(4, 5), A, claim(1, A), claim(2, A), spoiler))))
          .as("%s", spoiler)
          .isFalse();
    }
  }

  @Test
  void fifthEveryParticipantMustBeQuotedUnlessRemoved() {
    assertThat(votesFor(claim(3, A), proposal(RESOLUTION))).isFalse();
    assertThat(votesFor(claim(4, A), proposal(RESOLUTION))).isTrue();
  }

  @Test
  void fifthIsWaivedByAValidQcAlone() {
    Proposal first = proposal(RESOLUTION);
    assertThat(
            votesInSecondView(
                Bench.beforeFirstView().give(claim(3, A)),
                RESOLUTION,
                Option.some(votes(first, 2, 3))))
        .isTrue();
    assertThat(
            votesInSecondView(
                Bench.beforeFirstView().give(claim(3, A)),
                RESOLUTION,
                Option.some(votes(first, 3))))
        .isFalse();
  }

  @Test
  void sixthTheGenesisMustBeTheLongestThatAMajorityExtends() {
    assertThat(votesFor(proposal(resolution(parties(4, 5), Log.empty(), claim(1, A), claim(2, A)))))
        .isFalse();
    Log longer = Log.of("a", "z");
    assertThat(
            votesFor(
                proposal(
                    resolution(parties(4, 5), longer, claim(1, A), claim(2, A), claim(3, longer)))))
        .isFalse();
  }

  @Test
  void seventhOnlyTheLeaderProposes() {
    assertThat(votesFor(Proposal.sign(CHAIN, RESOLUTION, 1, Option.none(), key(2)))).isFalse();
    Signature notTheLeaders =
        Proposal.sign(CHAIN, RESOLUTION, 1, Option.none(), key(4)).signature();
    assertThat(votesFor(new Proposal(RESOLUTION, 1, Option.none(), p(3), notTheLeaders))).isFalse();
  }

  @Test
  void eighthALockYieldsOnlyToAValidQcForTheProposal() {
    Message.Votes qc = votes(proposal(RESOLUTION), 2, 3);
    Message.Votes padded = votes(proposal(RESOLUTION), 2, 3, 4);
    Signature ofP3 = qc.signatures().bySigner().get(p(3)).get();
    Message.Votes forged =
        new Message.Votes(qc.proposal(), Signatures.of(p(2), ofP3).and(qc.signatures()));
    Message.Votes ofThisView =
        votes(Proposal.sign(CHAIN, RESOLUTION, 2, Option.none(), key(2)), 2, 3);
    Supplier<Bench> locked = () -> Bench.beforeFirstView().give(qc);

    assertThat(votesInSecondView(locked.get(), RESOLUTION, Option.some(qc))).isTrue();
    assertThat(votesInSecondView(locked.get(), RESOLUTION, Option.none())).isFalse();
    assertThat(votesInSecondView(locked.get(), RIVAL, Option.some(qc))).isFalse();
    for (Message.Votes invalid : List.of(padded, forged, ofThisView)) {
      assertThat(votesInSecondView(locked.get(), RESOLUTION, Option.some(invalid))).isFalse();
    }
  }

  @Test
  void ninthEquivocationStopsTheVoteEvenWhenItComesInsideAVote() {
    assertThat(votesFor(proposal(RESOLUTION), proposal(RIVAL))).isFalse();
    assertThat(votesFor(proposal(RESOLUTION), votes(proposal(RIVAL), 3))).isFalse();
  }
}

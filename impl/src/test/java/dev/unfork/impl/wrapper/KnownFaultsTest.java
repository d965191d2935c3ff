package dev.unfork.impl.wrapper;

import static dev.unfork.impl.wrapper.Bench.A;
import static dev.unfork.impl.wrapper.Bench.RESOLUTION;
import static dev.unfork.impl.wrapper.Bench.finishVotes;
import static dev.unfork.impl.wrapper.Bench.key;
import static dev.unfork.impl.wrapper.Bench.p;
import static dev.unfork.impl.wrapper.Bench.proposal;
import static dev.unfork.impl.wrapper.Bench.votes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.scripted.Scripted;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

/** Faults that real BFT systems have had, tried on Algorithm 1 and on Algorithm 2. */
class KnownFaultsTest {
  /** Whether the messages end the recovery. The process and a client must agree on that. */
  private static boolean finishes(Message... messages) {
    boolean restarted =
        !Bench.beforeFirstView().give(messages).tick(1).events(Event.Restarted.class).isEmpty();
    Finality client =
        Bench.WRAPPER.finality().with(Bench.certificate(A)).with(Bench.certificate(Log.of("b")));
    assertThat(client.withAll(List.of(messages)).log()).isEqualTo(restarted ? A : Log.empty());
    return restarted;
  }

  private static Message asFinishVoteOfP2(Signatures signatures) {
    return new Message.FinishVotes(
        RESOLUTION, Signatures.of(p(2), signatures.bySigner().head()._2()));
  }

  @Test
  void oneSignerCountsOnce() {
    Message.FinishVotes ofP3 = finishVotes(RESOLUTION, 3);
    assertThat(finishes(ofP3, finishVotes(RESOLUTION, 2))).isTrue();
    assertThat(finishes(ofP3, asFinishVoteOfP2(ofP3.signatures()))).isFalse();
  }

  @Test
  void theRemovedAndOutsidersDoNotCount() {
    assertThat(finishes(finishVotes(RESOLUTION, 3, 4, 5, 6))).isFalse();
  }

  @Test
  void aRedeliveredVoteNeitherCompletesNorBlocksAQuorum() {
    Message ofP3 = finishVotes(RESOLUTION, 3);
    Message[] repeated = List.fill(20, ofP3).toJavaArray(Message[]::new);
    assertThat(finishes(repeated)).isFalse();
    assertThat(
            finishes(
                List.of(repeated)
                    .append(finishVotes(RESOLUTION, 2, 3))
                    .toJavaArray(Message[]::new)))
        .isTrue();
  }

  @Test
  void aForgedVoteDoesNotBlockTheRealOne() {
    Message forged = asFinishVoteOfP2(finishVotes(RESOLUTION, 3).signatures());
    assertThat(finishes(forged, finishVotes(RESOLUTION, 2, 3))).isTrue();
  }

  @Test
  void aVoteFromAnotherExecutionChainOrTypeDoesNotCount() {
    Resolution ofNextExecution =
        new Resolution(2, RESOLUTION.removed(), A, RESOLUTION.justification());
    List<Signatures> replays =
        List.of(
            finishVotes(ofNextExecution, 2).signatures(),
            Message.FinishVotes.sign(Bench.chain("test"), RESOLUTION, key(2)).signatures(),
            votes(proposal(RESOLUTION), 2).signatures(),
            Signatures.of(p(2), Bench.claim(2, A).signature()));
    for (Signatures replayed : replays) {
      assertThat(finishes(finishVotes(RESOLUTION, 3), asFinishVoteOfP2(replayed))).isFalse();
    }
  }

  @Test
  void redeliveryAndForgeryLeaveTheStateAsItIs() {
    Message[] messages = {
      Bench.certificate(A),
      Bench.claim(3, A),
      proposal(RESOLUTION),
      votes(proposal(RESOLUTION), 3),
      finishVotes(RESOLUTION, 3),
      new Message.Pending(new Transaction("t"))
    };
    Bench bench = Bench.beforeFirstView().give(messages).tick(1);
    Party<Message, Event> before = bench.state();
    bench.give(messages);
    bench.give(
        new Message.Genesis(1, A, p(4), Bench.claim(3, A).signature()),
        new Message.Genesis(-7, A, p(4), Bench.claim(4, A).signature()),
        Bench.claim(6, A),
        Proposal.sign(Bench.CHAIN, RESOLUTION, Integer.MAX_VALUE, Option.none(), key(3)),
        votes(
            Proposal.sign(Bench.CHAIN, RESOLUTION, Integer.MIN_VALUE, Option.none(), key(3)), 2, 3),
        asFinishVoteOfP2(finishVotes(RESOLUTION, 3).signatures()),
        new Message.Inner(
            1, Scripted.Certificate.sign(Bench.FIRST, Log.of("c"), Bench.parties(1, 2), key(3))),
        new Message.Inner(1, new InnerMessage() {}),
        new Message.Pending(new Transaction("unsigned")));
    assertThat(bench.state()).isEqualTo(before);
  }
}

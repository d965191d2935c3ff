package dev.unfork.impl.wrapper;

import static dev.unfork.impl.wrapper.Bench.A;
import static dev.unfork.impl.wrapper.Bench.RESOLUTION;
import static dev.unfork.impl.wrapper.Bench.claim;
import static dev.unfork.impl.wrapper.Bench.finishVotes;
import static dev.unfork.impl.wrapper.Bench.key;
import static dev.unfork.impl.wrapper.Bench.p;
import static dev.unfork.impl.wrapper.Bench.parties;
import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.tendermint.internal.Block;
import dev.unfork.impl.tendermint.internal.Polka;
import dev.unfork.impl.wrapper.internal.FutureMessages;
import dev.unfork.impl.wrapper.internal.Mailbox;
import io.vavr.collection.List;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** A faulty peer cannot make a process hold much, nor crowd out what it needs. */
class BufferingTest {
  private static final Execution SECOND =
      Bench.FIRST.next(Bench.FIRST.committee().without(parties(4, 5)), A);

  private static Bench flood(Bench bench, int from, int to) {
    for (int k = from; k < to; k++) {
      Log junk = Log.of("junk" + k);
      Resolution resolution = Bench.resolution(parties(4, 5), junk, claim(3, junk));
      bench.give(
          claim(3, junk), Bench.votes(Bench.proposal(resolution), 3), finishVotes(resolution, 3));
    }
    return bench;
  }

  private static Message certificateOfSecondExecution(Log log) {
    return new Message.Inner(2, Scripted.Certificate.sign(SECOND, log, parties(1, 2, 3), key(6)));
  }

  @Test
  void aFloodStopsChangingTheState() {
    Bench bench = flood(Bench.beforeFirstView(), 0, Mailbox.QUOTA);
    Party<Message, Event> full = bench.state();
    assertThat(bench.events(Event.Shed.class)).isEmpty();
    assertThat(flood(bench, Mailbox.QUOTA, 100).state()).isEqualTo(full);
    assertThat(bench.events(Event.Shed.class)).isNotEmpty();
  }

  @Test
  void aFloodersVoteStillCompletesAQuorumAndIsPassedOnWithIt() {
    Bench bench =
        flood(Bench.beforeFirstView(), 0, 10)
            .give(finishVotes(RESOLUTION, 2), finishVotes(RESOLUTION, 3))
            .tick(1);
    assertThat(bench.events(Event.Restarted.class)).hasSize(1);
    Message passedOn = bench.sent().last();
    assertThat(
            flood(Bench.beforeFirstView(), 0, 10)
                .give(passedOn)
                .tick(1)
                .events(Event.Restarted.class))
        .hasSize(1);
  }

  @Test
  void anEarlyMessageWaitsEvenIfAnotherSenderHasFilledItsShare() {
    Bench bench = Bench.beforeFirstView();
    for (int k = 0; k <= FutureMessages.INNER_SHARE; k++) {
      bench.give(new Message.Inner(2 + k, new Scripted.Request(new Transaction("junk"))));
    }
    assertThat(bench.events(Event.Shed.class)).hasSize(1);
    Log next = Log.of("a", "next");
    bench
        .step(new Input.Receive<>(p(2), certificateOfSecondExecution(next)))
        .give(finishVotes(RESOLUTION, 2, 3))
        .tick(1);
    assertThat(bench.events(Event.Finalized.class).last().log()).isEqualTo(next);
  }

  @Test
  void talliesThatGrowOneVoteAtATimeCannotCrowdOutTheirSendersCertificate() {
    Bench bench = Bench.beforeFirstView();
    // As many finish tallies as four signers can open, each passed on again with every new vote.
    for (int k = 0; k < 4 * Mailbox.QUOTA; k++) {
      Resolution junk = new Resolution(2, parties(), Log.of("junk" + k), Vector.empty());
      Signatures votes = Signatures.none();
      for (int signer = 1; signer <= 40; signer++) {
        votes = votes.and(finishVotes(junk, signer).signatures());
        bench.give(new Message.FinishVotes(junk, votes));
      }
    }
    Log next = Log.of("a", "next");
    bench.give(certificateOfSecondExecution(next), finishVotes(RESOLUTION, 2, 3));
    assertThat(bench.events(Event.Shed.class)).isEmpty();
    assertThat(bench.tick(1).events(Event.Finalized.class).last().log()).isEqualTo(next);
  }

  @Test
  void anEarlyMessageOfAnyDepthIsHeldWithoutOverflowingTheStack() {
    Block block = new Block(1, Log.empty(), A);
    Supplier<Message> deep =
        () ->
            new Message.Inner(
                2,
                List.range(0, 50_000)
                    .foldLeft(
                        new Polka(block, 0, Signatures.none(), Option.none()),
                        (earlier, round) ->
                            new Polka(block, round, Signatures.none(), Option.some(earlier))));
    Bench bench =
        Bench.beforeFirstView().give(deep.get(), deep.get(), finishVotes(RESOLUTION, 2, 3));
    assertThat(bench.tick(1).events(Event.Restarted.class)).hasSize(1);
  }

  @Test
  void anEarlyTallyIsNeitherLostToASmallerOneNorToAnother() {
    Resolution second = new Resolution(2, parties(3), A, Vector.empty());
    Proposal proposal = Proposal.sign(Bench.CHAIN, second, 1, Option.none(), key(3));
    for (List<Message> tallies :
        List.of(
            List.<Message>of(
                Bench.votes(proposal, 1, 2), Bench.votes(proposal, 1), Bench.votes(proposal, 3)),
            List.<Message>of(
                finishVotes(second, 1, 2), finishVotes(second, 1), finishVotes(second, 3)))) {
      Party<Message, Event> holding = Bench.beforeFirstView().give(tallies.head()).state();

      assertThat(new Bench(holding).give(tallies.get(1)).state()).isEqualTo(holding);
      assertThat(Bench.beforeFirstView().give(tallies.get(1), tallies.head()).state())
          .isEqualTo(holding);
      assertThat(new Bench(holding).give(tallies.last()).state())
          .isNotEqualTo(holding)
          .isNotEqualTo(Bench.beforeFirstView().give(tallies.last()).state());
    }
  }
}

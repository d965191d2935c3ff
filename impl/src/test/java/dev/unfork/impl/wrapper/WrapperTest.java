package dev.unfork.impl.wrapper;

import static dev.unfork.impl.wrapper.Bench.A;
import static dev.unfork.impl.wrapper.Bench.FIRST;
import static dev.unfork.impl.wrapper.Bench.RESOLUTION;
import static dev.unfork.impl.wrapper.Bench.finishVotes;
import static dev.unfork.impl.wrapper.Bench.key;
import static dev.unfork.impl.wrapper.Bench.parties;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.tendermint.Tendermint;
import dev.unfork.impl.tendermint.internal.Ballot;
import dev.unfork.impl.tendermint.internal.Block;
import dev.unfork.impl.tendermint.internal.Commit;
import dev.unfork.impl.tendermint.internal.Polka;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public face of the wrapper: its inputs, its bounds and Algorithm 2. */
class WrapperTest {
  @Test
  void strongFinalityComesAfterTwiceTheProcesssOwnBound() {
    Wrapper wrapper = new Wrapper(Bench.WRAPPER.inner(), FIRST, Bench.WRAPPER.leaders(), 10);
    Bench bench = new Bench(wrapper.party(key(1), 3)).give(Bench.certificate(A)).tick(6);
    assertThat(bench.events(Event.StronglyFinalized.class)).isEmpty();
    assertThat(bench.tick(1).events(Event.StronglyFinalized.class))
        .containsExactly(new Event.StronglyFinalized(A));
    assertThatThrownBy(() -> wrapper.party(key(1), 11)).hasMessageContaining("from 1 to 10");
  }

  @Test
  void pendingAndRolledBackTransactionsGoIntoTheNextExecution() {
    Resolution rollback =
        Bench.resolution(
            parties(4, 5), Log.empty(), Bench.claim(1, A), Bench.claim(2, Log.of("b")));
    Bench bench =
        Bench.beforeFirstView()
            .step(new Input.Submit<>(new Transaction("pending")))
            .give(finishVotes(rollback, 2, 3))
            .tick(2);
    assertThat(bench.sent().filter(message -> message.execution() == 2))
        .containsExactlyElementsOf(
            List.of("a", "pending")
                .map(tx -> new Message.Inner(2, new Scripted.Request(new Transaction(tx)))));
  }

  @Test
  void finalityFollowsAUniqueFinishQcInWhateverOrderTheMessagesCome() {
    Execution second = FIRST.next(FIRST.committee().without(parties(4, 5)), A);
    Log next = Log.of("a", "next");
    List<Message> messages =
        List.of(
            Bench.certificate(A),
            Bench.certificate(Log.of("b")),
            finishVotes(RESOLUTION, 2),
            finishVotes(RESOLUTION, 3),
            new Message.Inner(2, Scripted.Certificate.sign(second, next, parties(1, 2), key(6))));
    Message rival = finishVotes(Bench.resolution(parties(4, 5), A, Bench.claim(1, A)), 1, 3);
    for (List<Message> order : messages.permutations()) {
      assertThat(Bench.WRAPPER.finality().withAll(order).log()).isEqualTo(next);
      assertThat(Bench.WRAPPER.finality().withAll(order.insert(2, rival)).log())
          .isEqualTo(Log.empty());
    }
    assertThat(Bench.WRAPPER.finality().withAll(messages.removeAt(1)).log()).isEqualTo(A);
  }

  @Test
  void finalityTakesGuiltFromTwoTendermintCommitsAlone() {
    Wrapper wrapper = new Wrapper(new Tendermint(1), FIRST, Bench.WRAPPER.leaders(), 1);
    Resolution resolution = Bench.resolution(parties(3, 4, 5), A, Bench.claim(1, A));
    List<Message> messages =
        List.of(
            commit(A, 1, 3, 4, 5), commit(Log.of("b"), 2, 3, 4, 5), finishVotes(resolution, 1, 2));
    assertThat(messages.permutations().map(order -> wrapper.finality().withAll(order).log()))
        .containsOnly(A);
  }

  private static Message commit(Log log, int... signers) {
    Block block = new Block(1, Log.empty(), log);
    Function<Ballot, Signatures> signed =
        ballot ->
            Signatures.of(
                List.ofAll(signers).toMap(Bench::p, s -> ballot.sign(FIRST, key(s)).signature()));
    Polka polka =
        new Polka(block, 0, signed.apply(Ballot.prevote(block, 0, Ballot.NO_ROUND)), Option.none());
    return new Message.Inner(1, new Commit(polka, signed.apply(Ballot.precommit(block, 0))));
  }

  @Test
  void eachPlaceAmongTheLeadersGoesByStake() {
    Committee committee = Committee.ofStakes(List.of(1L, 3L, 6L));
    List<List<PartyId>> draws =
        List.range(0, 10_000)
            .map(k -> Wrapper.drawLeaders(committee, Log.of("beacon" + k).digest()));
    assertThat(draws.forAll(draw -> draw.sorted().equals(committee.members().toList()))).isTrue();
    // Four standard deviations either side.
    assertThat(draws.count(draw -> draw.head().number() == 1)).isBetween(880, 1_120);
    assertThat(draws.count(draw -> draw.map(PartyId::number).equals(List.of(3, 2, 1))))
        .isBetween(4_300, 4_700);
  }

  @ParameterizedTest
  @CsvSource({
    "1/3, 0, 1/3, 1/3", "1/3, 1, 5/9, 5/9", "1/3, 2, 2/3, 2/3", "1/3, 2000000000, 2/3, 2/3",
    "1/2, 0, 1/2, 1/4", "1/2, 1, 3/4, 5/8", "1/5, 1, 9/25, 13/25", "1/5, 2, 61/125, 3/5"
  })
  void resilienceFollowsEquationOne(
      String rhoC, int violations, String consistency, String liveness) {
    RecoverableResilience bounds =
        new RecoverableResilience(Resilience.withConsistency(Fraction.parse(rhoC)));
    assertThat(bounds.consistency(violations)).hasToString(consistency);
    assertThat(bounds.liveness(violations)).hasToString(liveness);
  }
}

package dev.unfork.impl.gadget;

import static dev.unfork.impl.gadget.Stage.A;
import static dev.unfork.impl.gadget.Stage.B;
import static dev.unfork.impl.gadget.Stage.DELTA;
import static dev.unfork.impl.gadget.Stage.FIRST;
import static dev.unfork.impl.gadget.Stage.GADGET;
import static dev.unfork.impl.gadget.Stage.RECOVER;
import static dev.unfork.impl.gadget.Stage.SECOND;
import static dev.unfork.impl.gadget.Stage.votes;
import static dev.unfork.impl.gadget.Stage.witness;
import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.gadget.internal.EarlyMessages;
import dev.unfork.impl.impl.Driver;
import dev.unfork.impl.inner.Instance;
import io.vavr.collection.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

/** A client's waits, and what it must ignore. */
class ClientTest {
  private final Driver<Message, Event> client = new Driver<>(GADGET.client());

  @Test
  void itGossipsAtOnceAndConfirmsAfterThreeDelta() {
    assertThat(client.give(witness(FIRST, A)).sent()).containsExactly(witness(FIRST, A));
    assertThat(client.tick(3 * DELTA).events(Event.Confirmed.class)).isEmpty();
    assertThat(client.tick(1).events(Event.Confirmed.class))
        .containsExactly(new Event.Confirmed(A));
  }

  @Test
  void aConflictInTheLastRoundStillStopsItButNotTheCommonPrefix() {
    client.give(witness(FIRST, Log.of("a", "b"))).give(witness(FIRST, A)).tick(3 * DELTA);
    client.give(witness(FIRST, Log.of("a", "c"))).tick(20);
    assertThat(client.events(Event.Froze.class)).containsExactly(new Event.Froze(A));
    assertThat(client.events(Event.Confirmed.class)).containsExactly(new Event.Confirmed(A));
  }

  @Test
  void branchesPastAKnownForkAndRepeatsChangeNothing() {
    Party<Message, Event> frozen = client.give(witness(FIRST, A)).give(witness(FIRST, B)).state();
    client
        .giveAll(List.range(0, 1_000).map(k -> witness(FIRST, Log.of("branch" + k))))
        .give(witness(FIRST, A))
        .give(witness(FIRST, B));
    assertThat(client.state()).isEqualTo(frozen);
    assertThat(client.sent()).hasSize(2);
  }

  @Test
  void onlyTheEnvironmentCanOrderARecoveryAndOnlyOnce() {
    assertThat(client.give(new Message.Recover(2, SECOND.committee())).state())
        .isEqualTo(GADGET.client());
    Party<Message, Event> counting = client.step(RECOVER).giveAll(votes(SECOND, A, 1)).state();
    assertThat(client.step(RECOVER).state()).isEqualTo(counting);
    assertThat(new Driver<>(GADGET.freezingClient()).step(RECOVER).state())
        .isEqualTo(GADGET.freezingClient());
  }

  @Test
  void messagesOfAnotherInstanceChainOrSignerChangeNothing() {
    Party<Message, Event> recovering = client.step(RECOVER).state();
    Instance elsewhere = new Instance(Stage.chain("test"), 2, SECOND.committee());
    Message.GenesisVote old = votes(FIRST, A, 1).head();
    Message.GenesisVote genuine = votes(SECOND, A, 1).head();
    client.giveAll(
        List.of(
            witness(FIRST, A),
            new Message.Witnessed(2, witness(FIRST, A).witness()),
            witness(elsewhere, A),
            old,
            new Message.GenesisVote(2, old.signer(), A, old.signature()),
            new Message.GenesisVote(2, new PartyId(2), A, genuine.signature()),
            new Message.GenesisVote(2, genuine.signer(), B, genuine.signature()),
            new Message.GenesisVote(
                2,
                genuine.signer(),
                A,
                SignatureChain.start(SECOND, A, Stage.key(1)).links().head().signature()),
            votes(elsewhere, A, 1).head(),
            votes(SECOND, A, 4).head()));
    assertThat(client.state()).isEqualTo(recovering);
  }

  @Test
  void itRestartsDeltaAfterAMajorityOfDistinctValidators() {
    client
        .step(RECOVER)
        .giveAll(votes(SECOND, B, 3, 3, 3))
        .giveAll(votes(SECOND, A, 1, 1))
        .tick(20);
    assertThat(client.giveAll(votes(SECOND, A, 2)).tick(DELTA).events(Event.Restarted.class))
        .isEmpty();
    assertThat(client.tick(1).events(Event.Restarted.class))
        .containsExactly(new Event.Restarted(2, A));
  }

  @Test
  void stolenKeysCannotHideTheRealVotesBehindAFlood() {
    client.step(RECOVER);
    List.range(0, 2).forEach(k -> client.giveAll(votes(SECOND, Log.of("false" + k), 1, 2, 3)));
    Party<Message, Event> full = client.state();
    List.range(2, 100).forEach(k -> client.giveAll(votes(SECOND, Log.of("false" + k), 1, 2, 3)));
    assertThat(client.state()).isEqualTo(full);
    assertThat(client.give(witness(SECOND, B)).tick(50).events(Event.Contested.class)).hasSize(1);
    assertThat(client.events(Event.Restarted.class)).isEmpty();
    assertThat(client.events(Event.Confirmed.class)).isEmpty();
  }

  @Test
  void aWitnessThatComesBeforeTheRestartKeepsItsTimer() {
    Log next = Log.of("a", "next");
    client
        .step(RECOVER)
        .give(witness(SECOND, next))
        .giveAll(votes(SECOND, A, 1, 2))
        .tick(3 * DELTA + 1);
    assertThat(client.events(Event.Confirmed.class)).containsExactly(new Event.Confirmed(next));
  }

  /** The client keeps only a summary of S. This runs Algorithm 1 with the whole set beside it. */
  @net.jqwik.api.Property(seed = "1", tries = 3_000)
  void theFreezingClientConfirmsWhatAlgorithmOneDoesWithTheWholeSet(
      @ForAll("schedules") java.util.List<java.util.List<String>> rounds) {
    Driver<Message, Event> freezing = new Driver<>(GADGET.freezingClient());
    List<List<Log>> arrivals =
        List.ofAll(rounds).map(round -> List.ofAll(round).map(word -> Log.of(word.split(""))));
    Log confirmed = Log.empty();
    for (int now = 0; now < arrivals.size(); now++) {
      List<Log> seen = arrivals.take(now + 1).flatMap(round -> round);
      for (Log waited : now < DELTA ? List.<Log>empty() : arrivals.get(now - DELTA)) {
        confirmed =
            !waited.isPrefixOf(confirmed) && seen.forAll(waited::isCompatibleWith)
                ? waited
                : confirmed;
      }
      freezing.giveAll(arrivals.get(now).map(ledger -> witness(FIRST, ledger))).tick(1);
      assertThat(
              freezing
                  .events(Event.Confirmed.class)
                  .map(Event.Confirmed::ledger)
                  .lastOption()
                  .getOrElse(Log.empty()))
          .isEqualTo(confirmed);
    }
    Statistics.collect(confirmed.length() > 0 && !freezing.events(Event.Froze.class).isEmpty());
    Statistics.coverage(check -> check.check(true).percentage((Double share) -> share > 20));
  }

  @Provide
  Arbitrary<java.util.List<java.util.List<String>>> schedules() {
    return Arbitraries.of("a", "aa", "aaa", "aaaa", "aaaaa", "aaab", "aab", "aaba", "ab", "b")
        .list()
        .ofMaxSize(2)
        .list()
        .ofSize(10);
  }

  @Test
  void aFloodOfEarlyMessagesFillsOnlyItsSendersShare() {
    client.giveAll(
        List.range(0, EarlyMessages.SHARE)
            .map(k -> new Message.Witnessed(3 + k, witness(FIRST, A).witness())));
    Party<Message, Event> full = client.state();
    assertThat(client.give(witness(SECOND, B)).state()).isEqualTo(full);
    votes(SECOND, A, 1, 2).forEach(vote -> client.step(new Input.Receive<>(vote.signer(), vote)));
    assertThat(client.step(RECOVER).tick(DELTA + 1).events(Event.Restarted.class))
        .containsExactly(new Event.Restarted(2, A));
  }
}

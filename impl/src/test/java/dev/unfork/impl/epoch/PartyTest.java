package dev.unfork.impl.epoch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.IdealCoin;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.epoch.internal.Intake;
import dev.unfork.impl.inner.Chain;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

/** One party of four, given its inputs by hand. p1 leads epoch 0, and p2 epoch 1. */
class PartyTest {
  private static final IdealSignatures KEYS = new IdealSignatures(1);
  private static final Chain CHAIN =
      new Chain(
          "test",
          Resilience.THIRDS,
          KEYS.verifier(),
          request -> !"banned".equals(request.payload()));
  private static final Coin.Deal COIN = IdealCoin.deal(1, 4, 3);
  private static final Transaction A = new Transaction("a");
  private static final Transaction B = new Transaction("b");

  private Party<Message, Event> party = start(4);
  private List<Message> sent = List.empty();
  private List<Event> events = List.empty();

  private static Party<Message, Event> start(int self) {
    PartyId id = new PartyId(self);
    return new AtomicBroadcast(CHAIN, COIN.coin(), new Parameters(4, 1, 1, 2, 9, 3))
        .party(KEYS.signer(id), COIN.keyOf(id));
  }

  private static Message.Statement signed(int signer, int epoch, Claim claim) {
    return Message.Statement.sign(CHAIN, epoch, claim, KEYS.signer(new PartyId(signer)));
  }

  private void give(Input<Message> input) {
    Step<Message, Event> step = party.step(input);
    party = step.next();
    sent = sent.appendAll(step.broadcast());
    events = events.appendAll(step.events());
  }

  private void receive(Message message, int... senders) {
    for (int from : senders) {
      give(new Input.Receive<>(new PartyId(from), message));
    }
  }

  private void assertIgnored(int from, Message message) {
    Party<Message, Event> before = party;
    receive(message, from);
    assertThat(party).as("%s", message).isSameAs(before);
  }

  @Test
  void bindingsBeyondTheWindowWaitAndEachDeliveryWaitsForItsAcknowledgment() {
    receive(new Message.Bind(0, 2, 1, B), 1, 2, 3);
    assertThat(sent).isEmpty();
    receive(new Message.Bind(0, 2, 0, A), 1, 2);
    assertThat(events).containsExactly(new Event.Delivered(A));
    assertThat(sent).containsExactly(new Message.Bind(0, 2, 0, A), new Message.Bind(0, 2, 1, B));
    assertIgnored(1, Message.Signal.ACKNOWLEDGE);
    give(new Input.Announce<>(Message.Signal.ACKNOWLEDGE));
    assertThat(events).containsExactly(new Event.Delivered(A), new Event.Delivered(B));
  }

  @Test
  void theTimerRunsOnlyWhileARequestWaitsAndStartsAgainAfterACommit() {
    List.range(0, 5).forEach(tick -> give(new Input.Tick<>()));
    give(new Input.Submit<>(B));
    List.range(0, 2).forEach(tick -> give(new Input.Tick<>()));
    receive(new Message.Bind(0, 2, 0, A), 1, 2);
    List.range(0, 5).forEach(tick -> give(new Input.Tick<>()));
    give(new Input.Announce<>(Message.Signal.ACKNOWLEDGE));
    List.range(0, 2).forEach(tick -> give(new Input.Tick<>()));
    assertThat(sent).doesNotContain(new Message.Complain(0));
    give(new Input.Tick<>());
    assertThat(sent).endsWith(new Message.Complain(0));
  }

  @Test
  void theLeaderTakesPartiesInTurnAndOfEachItsOldest() {
    party = start(1);
    PartyId leader = new PartyId(1);
    for (String request : List.of("2a", "2b", "2c", "2d", "4a", "3a")) {
      receive(new Message.Initiate(0, leader, new Transaction(request)), request.charAt(0) - '0');
    }
    for (int slot = 0; slot < 5; slot++) {
      Message.Bind last =
          (Message.Bind)
              sent.findLast(m -> m instanceof Message.Bind bind && bind.level() == 0).get();
      receive(new Message.Bind(0, 2, slot, last.request()), 2, 3);
      give(new Input.Announce<>(Message.Signal.ACKNOWLEDGE));
    }
    // 2d was one more than the buffer of a correct party allows.
    assertThat(events.map(event -> ((Event.Delivered) event).request().payload()))
        .containsExactly("2a", "3a", "4a", "2b", "2c");
    assertThat(sent).noneMatch(m -> m instanceof Message.Bind bind && bind.slot() == 5);
  }

  @Test
  void malformedForgedStaleAndRepeatedMessagesChangeNothing() {
    receive(new Message.Bind(0, 1, 0, A), 2);
    Message.Statement real = signed(2, 0, new Claim.Highest(0));
    Evidence thin = new Evidence(List.of(real));
    List.<Message>of(
            new Message.Bind(0, 1, 0, A),
            new Message.Bind(0, 1, 0, B),
            new Message.Bind(0, 0, 0, A),
            new Message.Bind(0, 3, 0, A),
            new Message.Bind(0, 2, -1, A),
            new Message.Bind(-1, 2, 0, A),
            new Message.Bind(0, 2, 0, new Transaction("banned")),
            new Message.Initiate(0, new PartyId(4), A),
            new Message.Agree(
                0,
                Question.WATERMARK,
                new MvbaMessage.Endorse(
                    1, new PartyId(3), MvbaMessage.Round.LOCK, real.signature())),
            new Message.Help(0, List.of(A, B, A)),
            Message.Signal.TIME_OUT,
            signed(3, 0, new Claim.Highest(0)),
            new Message.Statement(1, real.signer(), real.claim(), real.signature()),
            new Message.Statement(0, real.signer(), new Claim.Highest(1), real.signature()),
            signed(2, 0, new Claim.Queue(List.of(A, B, A))),
            signed(2, 0, new Claim.Watermark(0, thin)),
            signed(2, 0, new Claim.Watermark(0, new Evidence(List.of(real, real)))),
            signed(
                2,
                0,
                new Claim.Watermark(
                    1, new Evidence(List.of(real, signed(3, 0, new Claim.Highest(1)))))),
            signed(
                2,
                0,
                new Claim.Watermark(
                    0, new Evidence(List.of(real, signed(3, 1, new Claim.Highest(0)))))))
        .forEach(message -> assertIgnored(2, message));
    assertIgnored(5, new Message.Complain(0));
    assertIgnored(4, new Message.Complain(0));
    assertThat(sent).isEmpty();
  }

  @Test
  void aFloodOfEarlyMessagesIsHandedBackAndBlocksNothingThatIsDue() {
    for (int epoch = 1; epoch <= Intake.QUOTA; epoch++) {
      receive(new Message.Complain(epoch), 2);
    }
    assertThat(events).isEmpty();
    Message excess = new Message.Bind(0, 2, 1, B);
    receive(excess, 2, 3);
    receive(new Message.Bind(0, 2, 0, A), 2, 3);
    assertThat(events)
        .containsExactly(new Event.Deferred(new PartyId(2), excess), new Event.Delivered(A));
    receive(excess, 2);
    assertThat(sent).endsWith(excess);
  }

  @Test
  void impossibleConstantsAreRefused() {
    assertThatThrownBy(() -> new Parameters(6, 2, 1, 1, 0, 1))
        .hasMessageContaining("less than a third");
    assertThatThrownBy(() -> new Parameters(4, 1, 0, 1, 0, 1)).hasMessageContaining("window");
    assertThatThrownBy(
            () ->
                new AtomicBroadcast(
                    CHAIN, IdealCoin.deal(1, 4, 2).coin(), new Parameters(4, 1, 1, 1, 0, 1)))
        .hasMessageContaining("3 shares");
  }

  @Test
  void evidenceDiffersIfOneSignatureDeepInsideDoes() {
    Message.Statement real = signed(2, 0, new Claim.Highest(0));
    Message.Statement forged =
        new Message.Statement(
            0, real.signer(), real.claim(), signed(3, 0, real.claim()).signature());
    List<Evidence> nested =
        List.of(real, real, forged)
            .map(
                inner ->
                    new Evidence(
                        List.of(
                            signed(1, 0, new Claim.Watermark(0, new Evidence(List.of(inner)))))));

    assertThat(nested.get(0)).isEqualTo(nested.get(1)).isNotEqualTo(nested.get(2));
  }
}

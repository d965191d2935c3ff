package dev.unfork.impl.gadget;

import static dev.unfork.impl.gadget.Stage.A;
import static dev.unfork.impl.gadget.Stage.B;
import static dev.unfork.impl.gadget.Stage.DELTA;
import static dev.unfork.impl.gadget.Stage.FIRST;
import static dev.unfork.impl.gadget.Stage.GADGET;
import static dev.unfork.impl.gadget.Stage.RECOVER;
import static dev.unfork.impl.gadget.Stage.SECOND;
import static dev.unfork.impl.gadget.Stage.bookmark;
import static dev.unfork.impl.gadget.Stage.key;
import static dev.unfork.impl.gadget.Stage.witness;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.impl.Driver;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.synchotstuff.SyncHotStuff;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Validator p1, which has bookmarked [a]. The broadcast among three takes 2Δ. */
class ValidatorTest {
  private final Driver<Message, Event> validator =
      new Driver<>(GADGET.validator(key(1))).give(witness(FIRST, A)).tick(DELTA + 1);

  private static Message relay(SignatureChain chain) {
    return new Message.Relay(2, chain);
  }

  @Test
  void itRestartsAfterTheBroadcastFromTheLongestBookmarkThatAMajorityExtends() {
    validator
        .step(RECOVER)
        .give(bookmark(2, Log.of("a", "b")))
        .give(bookmark(3, Log.of("a", "c", "d")));
    assertThat(validator.tick(2 * DELTA).events(Event.Restarted.class)).isEmpty();
    assertThat(validator.tick(1).events(Event.Restarted.class))
        .containsExactly(new Event.Restarted(2, A));
    assertThat(validator.sent()).contains(Stage.votes(SECOND, A, 1).head());
  }

  @Test
  void whatIsNotInTheGenesisIsCarriedOverEvenIfItWasBookmarked() {
    List.of("a", "unsigned").forEach(tx -> validator.step(new Input.Submit<>(new Transaction(tx))));
    validator.step(RECOVER).step(new Input.Submit<>(new Transaction("during")));
    validator.give(bookmark(2, Log.empty())).give(bookmark(3, Log.empty())).tick(2 * DELTA + 1);
    assertThat(validator.sent().filter(m -> m instanceof Message.Inner && m.instance() == 2))
        .containsExactlyElementsOf(
            List.of("a", "during")
                .map(tx -> new Message.Inner(2, new Scripted.Request(new Transaction(tx)))));
  }

  @Test
  void aChainCountsOnlyUntilThePhaseOfItsLength() {
    SignatureChain once = SignatureChain.start(SECOND, B, key(2));
    Party<Message, Event> late = validator.step(RECOVER).tick(DELTA + 1).state();
    assertThat(validator.give(relay(once)).give(relay(once.signedBy(SECOND, key(2)))).state())
        .isEqualTo(late);
    validator.tick(DELTA - 1).give(relay(once.signedBy(SECOND, key(3)))).tick(1);
    assertThat(validator.events(Event.Delivered.class).head().bookmarks())
        .containsExactly(new Bookmark(new PartyId(1), A), new Bookmark(new PartyId(2), B));
  }

  @Test
  void aChainThatWasAlteredOrMadeElsewhereChangesNothing() {
    Party<Message, Event> waiting = validator.step(RECOVER).state();
    SignatureChain chain = SignatureChain.start(SECOND, B, key(2)).signedBy(SECOND, key(3));
    PartyId p3 = new PartyId(3);
    validator.giveAll(
        List.of(
                new SignatureChain(chain.origin(), A, chain.links()),
                new SignatureChain(p3, B, chain.links().reverse()),
                new SignatureChain(p3, B, chain.links().tail()),
                new SignatureChain(p3, B, List.empty()),
                SignatureChain.start(FIRST, B, key(2)),
                SignatureChain.start(SECOND, B, key(4)),
                SignatureChain.start(SECOND, B, key(2)).signedBy(SECOND, key(4)))
            .map(ValidatorTest::relay));
    assertThat(validator.state()).isEqualTo(waiting);
  }

  @Test
  void anEquivocatorGetsTwoRelaysAndNoBookmark() {
    validator
        .step(RECOVER)
        .giveAll(List.range(0, 100).map(k -> bookmark(3, Log.of("junk" + k))))
        .tick(2 * DELTA + 1);
    assertThat(validator.sent().count(Message.Relay.class::isInstance)).isEqualTo(3);
    assertThat(validator.events(Event.Delivered.class).head().bookmarks())
        .containsExactly(new Bookmark(new PartyId(1), A));
  }

  @Test
  void oneThatIsLeftOutStopsForGood() {
    Driver<Message, Event> killed = new Driver<>(GADGET.validator(key(5))).step(RECOVER);
    assertThat(
            killed
                .give(witness(SECOND, A))
                .step(new Input.Announce<>(new Message.Recover(3, FIRST.committee())))
                .tick(50)
                .sent())
        .isEmpty();
    assertThatThrownBy(() -> GADGET.validator(key(6)))
        .hasMessageContaining("p6 is not a validator");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0",
    "1 1, 0",
    "1 1 1, 1",
    "1 1 1 1, 1",
    "1 1 1 1 1, 2",
    "9 1 1 1, 3",
    "3 1 1 1, 2"
  })
  void theBroadcastAllowsForAsManyFaultyAsFitBelowHalfTheStake(String stakes, int faulty) {
    assertThat(Committee.ofStakes(List.of(stakes.split(" ")).map(Long::valueOf)).largestMinority())
        .isEqualTo(faulty);
  }

  @Test
  void aChainThatOvertakesTheAnnouncementIsKept() {
    validator.give(bookmark(2, B)).tick(5).step(RECOVER).tick(2 * DELTA + 1);
    assertThat(validator.events(Event.Delivered.class).head().bookmarks())
        .containsExactly(new Bookmark(new PartyId(1), A), new Bookmark(new PartyId(2), B));
  }

  @Test
  void theInnerProtocolGetsAtTheRestartWhatCameBefore() {
    Gadget gadget = new Gadget(new SyncHotStuff(DELTA), GADGET.first(), DELTA);
    Driver<Message, Event> ahead =
        new Driver<>(gadget.validator(key(2)))
            .step(RECOVER)
            .step(new Input.Submit<>(new Transaction("a")))
            .tick(2 * DELTA + 1);
    List<Message> inner = ahead.sent().filter(Message.Inner.class::isInstance);
    Driver<Message, Event> early =
        new Driver<>(gadget.validator(key(1))).giveAll(inner).step(RECOVER).tick(2 * DELTA);
    assertThat(early.sent()).noneMatch(Message.Inner.class::isInstance);
    assertThat(early.tick(1).sent()).containsAnyElementsOf(inner);
  }
}

package dev.unfork.properties.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Accusation;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A user's inner protocol brings a codec for its own messages. */
class OwnCodecTest {
  private record Ping(String text) implements InnerMessage {}

  private record Receipt(Log log) implements Witness {}

  private static final Codec<InnerMessage> OWN =
      new Codec<>() {
        @Override
        public byte[] encode(InnerMessage message) {
          String text =
              message instanceof Ping ping
                  ? "p" + ping.text
                  : "r" + ((Receipt) message).log.transactions().mkString();
          return text.getBytes(StandardCharsets.ISO_8859_1);
        }

        // It is careless: it takes any first byte.
        @Override
        public Option<InnerMessage> decode(byte[] bytes) {
          String text = new String(bytes, StandardCharsets.ISO_8859_1);
          return Option.when(
              !text.isEmpty(),
              () ->
                  text.startsWith("r")
                      ? new Receipt(Log.of(text.substring(1)))
                      : new Ping(text.substring(1)));
        }
      };

  private static final Ping PING = new Ping("ÿ");
  private static final Receipt RECEIPT = new Receipt(Log.of("a"));

  @Test
  void itsMessagesGoWhereverOursDo() {
    Family.assertRoundTrips(
        Codecs.wrapper(OWN), new dev.unfork.impl.wrapper.Message.Inner(1, PING));
    Family.assertRoundTrips(Codecs.gadget(OWN), new Message.Inner(1, PING));
    Family.assertRoundTrips(Codecs.gadget(OWN), new Message.Witnessed(1, RECEIPT));
    InnerMessage annotated = new AnnotatedMessage(PING, List.empty());
    Family.assertRoundTrips(
        Codecs.repair(OWN), new Accusation(new PartyId(1), Log.empty(), annotated));
  }

  @Test
  void oursKeepTheirBytes() throws IOException {
    Map<String, Codec<?>> codecs =
        Map.of(
            "wrapper",
            Codecs.wrapper(OWN),
            "gadget",
            Codecs.gadget(OWN),
            "repair",
            Codecs.repair(OWN));
    assertThat(GoldenBytesTest.lines().filter(line -> codecs.containsKey(line.family().name())))
        .isNotEmpty()
        .allMatch(
            line ->
                codecs.get(line.family().name()).decode(line.bytes()).exists(line.value()::equals));
  }

  @Test
  void withoutItTheyHaveNoBytes() {
    Message message = new Message.Inner(1, PING);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Codecs.gadget().encode(message))
        .withMessageContaining("give it a codec");
    assertThat(Codecs.gadget().decode(Codecs.gadget(OWN).encode(message))).isEmpty();
  }

  @Test
  void whatItRefusesOrSpellsOtherwiseIsRefusedAndSoIsAWitnessThatIsNone() {
    Codec<Message> codec = Codecs.gadget(OWN);
    byte[] ping = codec.encode(new Message.Inner(1, new Ping("")));
    byte[] witness = codec.encode(new Message.Witnessed(1, RECEIPT));
    byte[] empty = Arrays.copyOf(ping, ping.length - 1);
    empty[empty.length - 1] = 0;
    ping[ping.length - 1] = 'q';
    witness[witness.length - 2] = 'p';
    assertThat(List.of(empty, ping, witness).flatMap(codec::decode)).isEmpty();
  }

  // The next kind that we add must not take the number that users' messages have.
  @Test
  void theirBytesArePinned() {
    Codec<Message> codec = Codecs.gadget(OWN);
    assertThat(List.of(new Message.Inner(1, PING), new Message.Witnessed(1, RECEIPT)))
        .map(message -> HexFormat.of().formatHex(codec.encode(message)))
        .containsExactly("0167000216" + "0270ff", "0167010203" + "027261");
  }
}

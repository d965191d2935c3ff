package example;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.CustomProtocol;
import dev.unfork.properties.Fuzzer;
import dev.unfork.properties.Judgement;
import dev.unfork.properties.Node;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;

/** Ways in which a wrong node could seem to hold, or a right one seem idle. */
class HiddenBugsTest {
  private static final CustomProtocol ONCE =
      CustomProtocol.of("consensus", "decided").with("DecidesOnce", HiddenBugsTest::decidesOnce);

  private static CustomProtocol.Monitor decidesOnce(List<Integer> correct) {
    Set<Integer> decided = new HashSet<>();
    return (time, party, event) ->
        "decided".equals(event.path("event").asText()) && !decided.add(party)
            ? Optional.of("twice")
            : Optional.empty();
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  private static ObjectNode decided() {
    return object().put("event", "decided");
  }

  /** Ignores all that it is given. */
  private abstract static class Deaf implements Node {
    JsonNode start;
    Outbox outbox;

    @Override
    public void start(JsonNode line, Outbox out) {
      start = line;
      outbox = out;
    }

    @Override
    public void submit(String transaction) {}

    @Override
    public void receive(int from, JsonNode message) {}
  }

  /** Judges nodes that each report one event at time 0, which is made from their number. */
  private static Judgement reporting(IntFunction<ObjectNode> event) {
    final class Reporter extends Deaf {
      @Override
      public void tick(long time) {
        if (time == 0) {
          outbox.report(event.apply(start.path("self").asInt()));
        }
      }
    }
    return Fuzzer.of(ONCE, Reporter::new).run(5, 1);
  }

  @Example
  void anEventWithAnotherPartyOrTimeIsRefused() {
    for (ObjectNode event : List.of(decided().put("party", 1), decided().put("time", -5))) {
      Judgement judgement = reporting(self -> event);

      assertThat(judgement.verdict()).as("%s", event).isEqualTo("inconclusive");
      assertThat(judgement.explanation()).contains("\"time\" and \"party\"", "other names");
    }
  }

  @Example
  void anEventMayRepeatItsTruePartyAndTime() {
    assertThat(reporting(self -> decided().put("party", self).put("time", 0)).verdict())
        .isEqualTo("holds");
  }

  @Example
  void aCustomEventIsProgressWhateverItsLog() {
    assertThat(reporting(self -> decided().put("log", "abc")).verdict()).isEqualTo("holds");
  }

  /** Stores a flag and then sets it. Unless it stores it again, a crash makes it decide twice. */
  private static final class Flagging extends Deaf {
    private final Function<byte[], ObjectNode> disk;
    private final boolean storesAgain;
    private byte[] flag;

    Flagging(Function<byte[], ObjectNode> disk, boolean storesAgain) {
      this.disk = disk;
      this.storesAgain = storesAgain;
    }

    @Override
    public void start(JsonNode line, Outbox out) {
      super.start(line, out);
      try {
        flag = line.hasNonNull("disk") ? line.at("/disk/flag").binaryValue() : new byte[1];
      } catch (IOException notBytes) {
        throw new UncheckedIOException(notBytes);
      }
      out.store(disk.apply(flag));
    }

    @Override
    public void tick(long time) {
      if (flag[0] == 0) {
        flag[0] = 1;
        outbox.report(decided());
        outbox.send(object().put("type", "vote"));
        if (storesAgain) {
          outbox.store(disk.apply(flag));
        }
      }
    }
  }

  private static Judgement storing(Function<byte[], ObjectNode> disk, boolean again) {
    return Fuzzer.of(ONCE, () -> new Flagging(disk, again)).durable().run(50, 1);
  }

  @Example
  void theDiskHasTheBytesAsTheyWereStored() {
    Function<byte[], ObjectNode> bytes = flag -> object().put("flag", flag);

    assertThat(storing(bytes, false).statuses()).containsEntry("DecidesOnce", "violated");
    assertThat(storing(bytes, true).verdict()).isEqualTo("holds");
  }

  @Example
  void aJavaObjectOnTheDiskIsRefused() {
    Judgement judgement = storing(flag -> object().putPOJO("flag", flag), false);

    assertThat(judgement.verdict()).isEqualTo("inconclusive");
    assertThat(judgement.explanation()).contains("a value must be JSON", "valueToTree");
  }

  /** Finalizes at once all that it could be given, and retracts it when the attacks are over. */
  private static final class Retracting extends Deaf {
    @Override
    public void tick(long time) {
      if (time == 0) {
        report(50);
      } else if (time == 70 * start.path("delta").asLong()) {
        report(0);
      }
    }

    private void report(int length) {
      ObjectNode event = object().put("event", "finalized");
      ArrayNode log = event.putArray("log");
      IntStream.rangeClosed(1, length).forEach(k -> log.add("tx" + k));
      outbox.report(event);
    }
  }

  @Example
  void aBugBehindALongTimerIsFound() {
    Judgement judgement = Fuzzer.of("ledger", Retracting::new).run(1_000, 1);

    assertThat(judgement.statuses()).containsEntry("LogsGrow", "violated");
  }
}

package example.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Wrapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the story does not reach, or not in every run. */
class PartsTest {
  private static final PartyId P1 = new PartyId(1);

  @TempDir private Path folder;

  @Test
  @Timeout(300)
  void aLinkThatWasCutLosesAndRepeatsNothingAndSkipsGarbage() throws Exception {
    Codec<Message> codec = Codecs.wrapper();
    Outbox outbox = new Outbox();
    int port = outbox.listen();
    Inbox<Message> inbox = new Inbox<>((input, delay) -> {});
    Link<Message> link = new Link<>(P1, codec, inbox);
    for (String word : List.of("a", "b", "c")) {
      Message message = new Message.Pending(new Transaction(word));
      outbox.add(new byte[] {1, 2, 3}, 0);
      outbox.add(codec.encode(message), 0);
      link.connect(port);

      assertThat(inbox.take()).isEqualTo(new Input.Receive<>(P1, message));
      link.cut();
    }
  }

  @Test
  void aRebuiltNodeLogsOnlyTheEventsThatItsCrashKeptOutOfTheLog() throws IOException {
    Path file = folder.resolve("p1.jsonl");
    new Trace(file, P1).add(new Event.Finalized(Log.of("a")));
    Files.writeString(file, "\n{\"time\":1,\"number\":2", StandardOpenOption.APPEND);

    Trace rebuilt = new Trace(file, P1);
    rebuilt.add(new Event.Finalized(Log.of("a")));
    rebuilt.add(new Event.Finalized(Log.of("a", "b")));

    assertThat(Files.readAllLines(file))
        .filteredOn(line -> line.endsWith("}"))
        .map(line -> line.replaceAll(".*\"log\":(.*]).*", "$1"))
        .containsExactly("[\"a\"]", "[\"a\",\"b\"]");
  }

  @Test
  void theBaselineFinalizesInTheSameTimeslotsAsTheWrapper() throws IOException {
    Config config = new Config(folder, Duration.ofMillis(10), 10);
    config.create();
    Wrapper wrapper = config.wrapper("test", Committee.ofSize(4));
    List<Party<InnerMessage, Log>> bare = new ArrayList<>();
    List<Party<Message, Event>> wrapped = new ArrayList<>();
    for (String node : List.of("p1", "p2", "p3", "p4")) {
      bare.add(new BareTendermint(wrapper.inner().start(wrapper.first(), config.signer(node))));
      wrapped.add(wrapper.party(config.signer(node)));
    }

    assertThat(eventsByTimeslot(bare))
        .containsExactly(0, 0, 0, 4, 0)
        .isEqualTo(eventsByTimeslot(wrapped));
  }

  /** Gives all parties one transaction, and delivers each message in the next timeslot. */
  private static <M, E> List<Integer> eventsByTimeslot(List<Party<M, E>> parties) {
    List<Integer> counts = new ArrayList<>();
    List<Input<M>> due = List.of(new Input.Submit<>(new Transaction("a")));
    while (counts.size() < 5) {
      List<Input<M>> next = new ArrayList<>();
      int events = 0;
      for (int index = 0; index < parties.size(); index++) {
        Party<M, E> party = parties.get(index);
        for (Input<M> input : due) {
          party = party.step(input).next();
        }
        Step<M, E> step = party.step(new Input.Tick<>());
        PartyId from = new PartyId(index + 1);
        step.broadcast().forEach(message -> next.add(new Input.Receive<>(from, message)));
        events += step.events().size();
        parties.set(index, step.next());
      }
      counts.add(events);
      due = next;
    }
    return counts;
  }
}

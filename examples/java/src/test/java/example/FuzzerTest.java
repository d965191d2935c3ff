package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.Attack;
import dev.unfork.properties.Cases;
import dev.unfork.properties.CustomProtocol;
import dev.unfork.properties.Fuzzer;
import dev.unfork.properties.Judgement;
import dev.unfork.properties.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** A node of one's own under the blind adversary. */
class FuzzerTest {
  private static Fuzzer simplex(Simplex.Bug bug) {
    return Fuzzer.of("ledger", () -> new Simplex(bug)).signer("by");
  }

  @Provide
  Arbitrary<Attack> attacks() {
    return Cases.of(simplex(Simplex.Bug.NONE));
  }

  @Property(tries = 300, seed = "1")
  void simplexWithstandsEachAttack(@ForAll("attacks") Attack attack) {
    attack.check();
  }

  @Property
  void eachBugIsFound(@ForAll Simplex.Bug bug) {
    Judgement judgement = simplex(bug).run(bug == Simplex.Bug.NONE ? 100 : 20_000, 1);

    assertThat(judgement.verdict()).isEqualTo(bug == Simplex.Bug.NONE ? "holds" : "violated");
  }

  @Example
  void aFailureIsToldWithTheMessageThatWasAltered() {
    Fuzzer fuzzer = simplex(Simplex.Bug.UNBOUND_LOG);

    assertThatThrownBy(() -> LongStream.range(1, 500).forEach(seed -> fuzzer.attack(seed).check()))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("an altered certificate", "original {", "altered  {", "VIOLATED");
    assertThat(fuzzer.threads(3).run(500, 1)).isEqualTo(fuzzer.run(500, 1));
  }

  /** Decides the first transaction that it sees, or never. That is no consensus. */
  private static final class Hasty implements Node {
    private final boolean decides;
    private Outbox outbox;
    private boolean decided;

    Hasty(boolean decides) {
      this.decides = decides;
    }

    @Override
    public void start(JsonNode start, Outbox out) {
      outbox = out;
    }

    @Override
    public void submit(String transaction) {
      if (decides && !decided) {
        decided = true;
        ObjectNode event = JsonNodeFactory.instance.objectNode().put("event", "decided");
        outbox.report(event.put("value", transaction));
        outbox.send(event);
      }
    }

    @Override
    public void receive(int from, JsonNode message) {
      submit(message.path("value").asText());
    }

    @Override
    public void tick(long time) {}
  }

  private static CustomProtocol.Monitor agreement(List<Integer> correct) {
    Set<String> values = new TreeSet<>();
    return (time, party, event) ->
        event.has("value") && values.add(event.get("value").asText()) && values.size() > 1
            ? Optional.of("the decisions are " + values)
            : Optional.empty();
  }

  private static CustomProtocol.Monitor termination(List<Integer> correct) {
    Set<Integer> undecided = new TreeSet<>(correct);
    Set<Integer> asked = new TreeSet<>();
    return new CustomProtocol.Monitor() {
      @Override
      public Optional<String> observe(long time, int party, JsonNode event) {
        asked.add(party);
        undecided.removeIf(other -> other == party && event.has("value"));
        return Optional.empty();
      }

      @Override
      public Optional<String> owed() {
        return Optional.of(undecided + " have not decided")
            .filter(any -> !asked.isEmpty() && !undecided.isEmpty());
      }
    };
  }

  @Example
  void aProtocolOfOnesOwnNeedsOnlyItsEventsAndMonitors() throws IOException {
    CustomProtocol live =
        CustomProtocol.of("consensus", "decided").with("Termination", FuzzerTest::termination);
    CustomProtocol whole = live.with("Agreement", FuzzerTest::agreement);

    assertThat(Fuzzer.of(live, () -> new Hasty(true)).run(50, 1).verdict()).isEqualTo("holds");
    assertThat(Fuzzer.of(live, () -> new Hasty(false)).run(50, 1).explanation())
        .contains("VIOLATED Termination");
    assertThat(Fuzzer.of(whole, () -> new Hasty(true)).run(50, 1).statuses())
        .containsEntry("Agreement", "violated");

    Path trace = Files.createTempFile("consensus", ".jsonl");
    try {
      Files.writeString(
          trace,
          """
          {"format":1,"protocol":"consensus","parties":["ann","bob"],"faulty":[]}
          {"time":1,"event":"decided","party":"ann","value":"x"}
          {"time":2,"event":"decided","party":"bob","value":"y"}
          {"event":"end"}
          """);
      assertThat(whole.judge(List.of(trace)).explanation()).contains("the decisions are [x, y]");
    } finally {
      Files.delete(trace);
    }
  }

  @Example
  void aCampaignInWhichNothingHappensDoesNotHold() {
    CustomProtocol safe =
        CustomProtocol.of("consensus", "decided").with("Agreement", FuzzerTest::agreement);
    Judgement judgement = Fuzzer.of(safe, () -> new Hasty(false)).run(50, 1);

    assertThat(judgement.verdict()).isEqualTo("inconclusive");
    assertThat(judgement.explanation()).contains("nothing was finalized");
  }
}

package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code judge} shows of traces that come from real clusters. */
class TracePageTest {
  private static final String CRASH =
      """
      {"format":1,"protocol":"ledger","parties":["a","b","c","d"],"faulty":[],"deadline":5}
      {"time":1,"event":"crashed","party":"a"}
      {"time":2,"event":"submitted","party":"b","transaction":"x"}
      {"time":4,"event":"finalized","party":"b","add":["x"]}
      {"time":4,"event":"finalized","party":"c","add":["x"]}
      {"time":4,"event":"finalized","party":"d","add":["x"]}
      {"time":6,"event":"finalized","party":"a","add":["x"]}
      {"time":30,"event":"end"}
      """;

  @TempDir private Path folder;

  private Path page() {
    return folder.resolve("page.html");
  }

  private Invocation judge(String trace) throws IOException {
    Path file = Files.writeString(folder.resolve("t.jsonl"), trace);
    return Invocation.of("judge", file.toString(), "--report", page().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "1772442000000, 1772442001000, 1772442002000",
    "1.25, 1.5, 1.75",
    "1772442000000000001, 1772442000000000002, 1772442000000000003",
    "2026-03-02T09:00:00Z, 2026-03-02T09:00:00.125Z, 2026-03-02T09:00:00.375Z"
  })
  void itOpensAtTheViolationOnAnyClock(String first, String fork, String last)
      throws IOException, InterruptedException {
    Invocation call =
        judge(
            """
            {"format":1,"protocol":"ledger","parties":["a","b"],"faulty":[],"deadline":"5s","timeUnit":"UNIT"}
            {"time":"FIRST","event":"finalized","party":"a","add":["x"]}
            {"time":"FORK","event":"finalized","party":"b","add":["y\\u202e"]}
            {"time":"LAST","event":"finalized","party":"b","log":["x"]}
            {"event":"end"}
            """
                .replace("UNIT", first.matches("\\d{19}") ? "ns" : "ms")
                .replace("FIRST", first)
                .replace("FORK", fork)
                .replace("LAST", last));
    JsonNode seen =
        Browser.probe(
            page(),
            """
        const seen = {clock: text("clock"), states: text("states"), page: text("page")};
        press("n");
        return {...seen, next: text("clock")};
        """);

    assertThat(call.out()).contains("VIOLATED Safety: at t=" + fork + ",");
    assertThat(seen.get("clock").asText()).isEqualTo("t=" + fork);
    assertThat(seen.get("next").asText()).isEqualTo("t=" + last);
    assertThat(seen.get("states").asText()).contains("arunning[x]", "brunning[y ]");
    assertThat(seen.get("page").asText() + call.out()).doesNotContain("\u202e");
  }

  @Test
  void aPartyIsShownAsCrashedUntilItActs() throws IOException, InterruptedException {
    assertThat(judge(CRASH).status()).isZero();
    JsonNode seen =
        Browser.probe(
            page(),
            """
        const end = text("states");
        press("p");
        return {end, before: text("states"), shaded: pixels(0xfff5e5d3)};
        """);

    assertThat(seen.get("before").asText()).contains("acrashed[]", "brunning[x]");
    assertThat(seen.get("end").asText()).contains("arunning[x]");
    assertThat(seen.get("shaded").asInt()).isGreaterThan(1_000);
  }

  @Test
  void aFailedCommandSaysThatTheOldPageIsNotItsOwn() throws IOException {
    String misspelt = CRASH.replace("finalized", "finalised");

    assertThat(judge(misspelt).err()).contains("finalised").doesNotContain("page.html");
    assertThat(judge(CRASH).err()).isEmpty();
    assertThat(judge(misspelt).err()).contains("page.html was not replaced");
  }

  @Test
  void aFileThatIsSkippedAgainstItsOwnHeaderIsNoted() throws IOException {
    String trace =
        """
        {"format":1,"protocol":"ledger","parties":["a","b"],"stakes":{"a":3},"deadline":5,"self":"WHO","faulty":FAULTY}
        {"time":1,"event":"finalized","add":["WHO"]}
        {"time":30,"event":"end"}
        """;
    Path logs = Files.createDirectory(folder.resolve("logs"));
    Files.writeString(
        logs.resolve("a.jsonl"), trace.replace("WHO", "a").replace("FAULTY", "[\"b\"]"));
    Files.writeString(logs.resolve("b.jsonl"), trace.replace("WHO", "b").replace("FAULTY", "[]"));

    Invocation call = Invocation.of("judge", logs.toString(), "--report", page().toString());

    assertThat(call.out()).contains("is skipped, since", "b.jsonl:1 does not");
    assertThat(Files.readString(page())).contains("b.jsonl:1 does not");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aNamedPipeIsRead() throws IOException, InterruptedException {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    CompletableFuture<Invocation> call =
        CompletableFuture.supplyAsync(
            () -> Invocation.of("judge", pipe.toString()), task -> new Thread(task).start());
    Files.writeString(pipe, CRASH);

    assertThat(call.join().out()).contains("HOLDS");
  }
}

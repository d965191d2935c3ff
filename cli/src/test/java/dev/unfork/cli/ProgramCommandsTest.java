package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code fuzz} and {@code run} against users' programs. */
class ProgramCommandsTest {
  /** A ledger of one log, which is right only by luck. Its argument runs at each line. */
  private static final String STUB =
      """
      let self, events = [];
      const act = new Function('line', 'answer', 'self', 'require', process.argv[1]);
      require('readline').createInterface({input: process.stdin}).on('line', (text) => {
        const line = JSON.parse(text);
        if (line.input === 'start') self = line.self;
        const log = Array.from({length: 50}, (_, k) => `tx${k + 1}`);
        const answer = line.input === 'hello' ? {roles: ['node'], signer: 'by'} : {
          time: line.time,
          send: line.time < 9 ? [{message: {type: 'ping', list: [line.time], by: self}}] : [],
          events: line.time === 0 ? [{event: 'finalized', log}] : []};
        act(line, answer, self, require);
        if (['hello', 'tick'].includes(line.input)) console.log(JSON.stringify(answer));
      });
      """;

  @TempDir private Path folder;

  private static List<String> stub(String action) {
    return List.of("node", "-e", STUB, "--", action);
  }

  private String file(String name) {
    return folder.resolve(name).toString();
  }

  @Test
  void aFailureIsShrunkSavedDrawnAndReplayed() throws IOException, InterruptedException {
    List<String> buggy = Programs.with(Programs.PBFT, "replayed-request");
    Invocation fuzz =
        Programs.call(
            buggy,
            "fuzz",
            "ledger",
            "--threads",
            "1",
            "--out",
            file("f.json"),
            "--report",
            file("f.html"),
            "--json");
    Invocation replay =
        Programs.call(buggy, "run", file("f.json"), "--trace", file("t.jsonl"), "--json");

    assertThat(List.of(fuzz.status(), replay.status())).containsOnly(1);
    assertThat(fuzz.json().get("replay").asText()).endsWith("f.json -- " + String.join(" ", buggy));
    assertThat(replay.json().get("steps")).isEqualTo(fuzz.json().get("steps"));
    assertThat(fuzz.json().get("steps").toString()).contains("an altered", "original {", " → ");
    assertThat(
            new ObjectMapper().readTree(folder.resolve("f.json").toFile()).at("/plan/moves").size())
        .isBetween(1, 10);
    assertThat(Files.readString(folder.resolve("f.html")))
        .contains("\"status\":\"violated\"", "\"time\":", "original {");
    assertThat(Invocation.of("judge", file("t.jsonl"), "--json").json().get("verdict").asText())
        .isEqualTo("violated");
    assertThat(Programs.call(Programs.PBFT, "run", file("f.json")).status()).isNotIn(1, 2);
    assertThat(Invocation.of("run", file("f.json")).err())
        .contains("f.json:4: this is a run of a program");
  }

  @Test
  void aFailureByAnInflatedNumberIsSavedAndReplayed() throws IOException, InterruptedException {
    // Single alterations do not make ten different rounds.
    List<String> buggy =
        stub(
            """
            if (line.input === 'start') globalThis.rounds = new Set();
            if (line.input === 'receive') rounds.add(line.message.round);
            if (line.input !== 'tick') return;
            for (const {message} of answer.send) message.round = 0;
            if (rounds.size >= 10) answer.events = [{event: 'finalized', log: []}];
            """);
    // To start at a seed that inflates keeps this quick.
    Invocation fuzz =
        Programs.call(
            buggy,
            "fuzz",
            "ledger",
            "-n",
            "4",
            "--seed",
            "26",
            "--threads",
            "1",
            "--out",
            file("f.json"),
            "--json");
    Invocation replay = Programs.call(buggy, "run", file("f.json"), "--json");

    assertThat(List.of(fuzz.status(), replay.status())).as(fuzz.out()).containsOnly(1);
    assertThat(Files.readString(folder.resolve("f.json"))).contains("\"inflate\"", "\"/round\"");
    assertThat(replay.json().get("steps")).isEqualTo(fuzz.json().get("steps"));
  }

  @Test
  void aMisspeltFieldOfHelloIsRefusedWithASuggestion() throws InterruptedException {
    Invocation fuzz =
        Programs.call(stub("answer.durabel = true"), "fuzz", "ledger", "--threads", "1");

    assertThat(fuzz.status()).isNotIn(0, 1);
    assertThat(fuzz.out() + fuzz.err()).contains("durabel", "did you mean 'durable'?");
  }

  @Test
  void aCampaignSaysWhatItReachedOnAnyNumberOfThreads() throws IOException, InterruptedException {
    Invocation one =
        Programs.call(
            Programs.PBFT,
            "fuzz",
            "ledger",
            "--runs",
            "40",
            "--shard",
            "2/2",
            "-n",
            "4",
            "--threads",
            "1",
            "--json");
    Invocation two =
        Programs.call(
            Programs.PBFT,
            "fuzz",
            "ledger",
            "--runs",
            "20",
            "--seed",
            "21",
            "-n",
            "4",
            "--threads",
            "2",
            "--json");

    assertThat(one.status()).as(one.out()).isZero();
    assertThat(two.json()).isEqualTo(one.json());
    for (String goal : List.of("progress", "equivocation", "a crash", "an altered message")) {
      assertThat(one.json().get("reach").get(goal).asInt()).as(goal).isPositive();
    }
    assertThat(one.json().get("shapes").findValuesAsText("kind")).contains("prepare", "commit");
  }

  @Test
  void aNodeThatDiesOnAFaultyMessageIsAFinding() throws InterruptedException {
    Invocation fuzz =
        Programs.call(
            stub("if (line.message?.list.length === 0) throw new Error('an empty ' + 'list')"),
            "fuzz",
            "ledger",
            "-n",
            "4",
            "--threads",
            "1",
            "--out",
            file("f.json"));

    assertThat(fuzz.status()).as(fuzz.out()).isEqualTo(1);
    assertThat(fuzz.out())
        .containsSubsequence(
            "It last had from the faulty", "\"list\":[]", "an empty list", "VIOLATED NodeSurvives");
  }

  @Test
  void shrinkingKeepsToTheSizesThatAreDrawn() throws InterruptedException {
    String action =
        "if (line.members?.length < 4 || line.message?.list.length === 0) process.exit(1)";
    Invocation fuzz =
        Programs.call(
            stub(action), "fuzz", "ledger", "-n", "4", "--threads", "1", "--out", file("f.json"));

    assertThat(fuzz.out()).contains("4 members", "VIOLATED NodeSurvives");
  }

  @Test
  void aFaultyNodeWithRealSignaturesSignsAgain() throws InterruptedException {
    String action =
        """
        const sign = (message, by) => ({...message, by, signature: `${by}:${message.list}`});
        if (line.input === 'hello') Object.assign(answer, {signer: null, resign: %s});
        answer.send?.forEach((entry) => entry.message = sign(entry.message, self));
        if (line.input === 'resign') globalThis.resigned = [sign(line.message, self)];
        if (line.input === 'tick') answer.resigned = globalThis.resigned;
        if (line.input === 'receive' && line.message.signature === `${line.message.by}:`) process.exit(1);
        """;
    String[] fuzz = {
      "fuzz", "ledger", "-n", "4", "--runs", "60", "--threads", "1", "--out", file("f.json")
    };

    assertThat(Programs.call(stub(action.formatted(true)), fuzz).out())
        .contains("VIOLATED NodeSurvives");
    Invocation unsigned = Programs.call(stub(action.formatted(false)), fuzz);
    assertThat(unsigned.status()).as(unsigned.out()).isZero();
  }

  @Test
  void anyJsonArrivesAsItWasSentAndCanBeSaved() throws InterruptedException {
    String action =
        """
        const odd = {half: '\\ud83d', 'a"b': [null, 0.1, 1.5e300, 'é'], '': {}};
        answer.send?.forEach((entry) => entry.message.odd = odd);
        if (line.input === 'receive' && JSON.stringify(line.message.odd) !== JSON.stringify(odd)) process.exit(1);
        """;
    Invocation honest = Programs.call(stub(action), "fuzz", "ledger", "-n", "3", "--runs", "1");
    Invocation altered =
        Programs.call(
            stub(action),
            "fuzz",
            "ledger",
            "-n",
            "4",
            "--threads",
            "1",
            "--out",
            file("f.json"),
            "--report",
            file("f.html"));

    assertThat(honest.status()).as(honest.out()).isZero();
    assertThat(altered.status()).as(altered.err()).isEqualTo(1);
    assertThat(Programs.call(stub(action), "run", file("f.json")).status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      if (line.time === 3) process.exit(7)                                | exited with status 7
      while (line.time === 3);                                            | gave no answer to the tick of time 3 within
      if (line.time === 3) answer.disk = 'x'.repeat(5e6)                  | printed more than 4 MiB
      if (line.time === 3) answer.send = Array(2.7e5).fill({message: 0})  | it floods
      if (line.input === 'submit') console.log('got it')                  | which is not one JSON object
      if (line.time === 3) answer.send = [{type: 'ping'}]                 | is no object with a "message"
      if (line.time === 0) answer.send = [{to: [0], message: 1}]          | takes the numbers from 1 to 3
      if (line.time === 3) answer.events = [{event: 'finalised'}]         | did you mean 'finalized'
      if (line.time === 3) answer.events = [{event: 'finalized', log: 5}] | at t=3, which makes no sense: "log" needs a list
      if (line.time === 3) answer.disk = process.pid                      | is not deterministic
      answer.durable = 'yes'                                              | must be true or false
      """)
  void aProgramThatMisbehavesIsExplained(String action, String cause) throws InterruptedException {
    String timeout = cause.contains("within") ? "4" : "600";
    Invocation fuzz =
        Programs.call(
            stub(action),
            "fuzz",
            "ledger",
            "-n",
            "3",
            "--runs",
            "2",
            "--threads",
            "1",
            "--timeout",
            timeout,
            "--out",
            file("f.json"));

    assertThat(fuzz.status()).as(fuzz.out() + fuzz.err()).isEqualTo(3);
    assertThat(fuzz.out()).contains("INCONCLUSIVE", cause);
  }

  @ParameterizedTest
  @CsvSource({"0, ''", "3, process.exit(1)"})
  void noOrphanIsLeftBehind(int status, String ending) throws IOException, InterruptedException {
    Programs.assumeInstalled("test", "-d", "/proc/self");
    String orphan =
        """
        if (line.input === 'hello') require('child_process').execSync('sleep 600 & echo $! >> %s', {stdio: ['ignore', 'inherit', 'ignore']});
        if (line.time === 3) { %s }
        """
            .formatted(file("pids"), ending);
    Invocation fuzz =
        Programs.call(
            stub(orphan), "fuzz", "ledger", "-n", "1", "--runs", "1", "--out", file("f.json"));

    assertThat(fuzz.status()).as(fuzz.out()).isEqualTo(status);
    // One that nobody has reaped yet has no command.
    assertThat(Files.readAllLines(folder.resolve("pids")))
        .isNotEmpty()
        .noneMatch(
            pid ->
                ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(it -> it.info().command())
                    .isPresent());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      fuzz ledger                               | `unfork fuzz ledger -- COMMAND`
      verify ledger                             | ledger has no specification
      fuzz wrapper gadget                       | a program comes after --
      fuzz wrapper --lossy                      | go with a program
      fuzz gadget --variant no-freeze -- node   | not a program's
      fuzz ledger --deadline 0 -- node          | --deadline must be from 1
      fuzz ledger -- ./no-such-program          | cannot start './no-such-program'
      run ../released/5dfefd6/scenarios/wrapper-one-fork.json -- node | a run of the reference
      """)
  void aMistakeIsRefused(String command, String cause) {
    Invocation call = Invocation.of(command.split(" "));

    assertThat(call.status()).isEqualTo(2);
    assertThat(call.err()).contains(cause);
  }
}

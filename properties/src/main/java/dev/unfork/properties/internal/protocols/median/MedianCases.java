package dev.unfork.properties.internal.protocols.median;

import static dev.unfork.properties.internal.engine.lockstep.ScriptBuilder.log;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.lockstep.ScriptBuilder;
import dev.unfork.properties.internal.engine.lockstep.TestCase;
import dev.unfork.properties.internal.engine.lockstep.WrittenCases;
import dev.unfork.properties.internal.protocols.median.MedianCodec.Append;
import dev.unfork.properties.internal.protocols.median.MedianCodec.Current;
import dev.unfork.properties.internal.protocols.median.MedianCodec.Item;
import dev.unfork.properties.internal.protocols.median.MedianCodec.Response;
import dev.unfork.properties.internal.protocols.median.MedianCodec.Saved;
import dev.unfork.properties.internal.protocols.median.MedianCodec.Submit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The median rule's written scripts, with ℓ = 3 and T = 2. */
final class MedianCases implements WrittenCases {
  private static final Pattern COMMAND = Pattern.compile("([0-9]+)/([0-9]+)(/.*)?");
  private static final Response EMPTY = reply("", "", "");

  @Override
  public Set<String> partyFields() {
    return Set.of();
  }

  /**
   * Servers are blocked, and never lie: their states are prefixes of one another, and no number is
   * used twice or left out.
   */
  @Override
  public boolean isPossible(Script script) {
    List<JsonNode> lines = List.copyOf(script.inputs());
    List<Log> states =
        lines.stream()
            .flatMap(line -> line.findValues("state").stream())
            .distinct()
            .map(Wire::log)
            .toList();
    return lines.stream()
            .flatMap(line -> line.findValuesAsText("command").stream())
            .allMatch(COMMAND.asMatchPredicate())
        && lines.stream()
            .flatMap(
                line ->
                    Stream.concat(
                        line.findValues("round").stream(), line.findValues("stamp").stream()))
            .allMatch(number -> number.asLong() >= 0)
        && states.stream().allMatch(one -> states.stream().allMatch(one::isCompatibleWith))
        && lines.stream()
            .flatMap(line -> line.findParents("state").stream())
            .allMatch(MedianCases::isNumbered);
  }

  @Override
  public List<TestCase> basic() {
    Response low = reply("", "", "1/1/a@0");
    Response high = reply("", "", "2/1/b@0 3/1/c@1");
    Response executed = reply("1/1/a", "1/2/b@0", "2/1/c@1");
    return List.of(
        start()
            .receive(command("1/1/a"), command("1/2/b"), EMPTY, EMPTY, EMPTY, append("1/1/a", 0))
            .tick(1)
            .receive(command("1/1/b"), low, high, low, append("2/1/d", 1))
            .tick(1)
            .receive(command("1/2/b"))
            .receive(reply("", "1/1/a@0", "2/1@0"), reply("", "1/1/a@0", "2/1/b@0"), high)
            .tick(1)
            .receive(executed, executed, low, command("1/1/a"))
            .tick(1)
            .receive(command("1/1/a"), command("1/2/b"))
            .tick(1)
            .named(
                "commit",
                "A command is appended, pre-committed, executed and acknowledged, and two under one number become null."),
        start()
            .receive(
                reply("", "", "1/1/b@0"), reply("", "", "1/1/a@1"), reply("", "", "1/1/a@0"), high)
            .tick(1)
            .receive(reply("", "", "1/1@1"), reply("", "", "1/1/a@0"), reply("", "", "2/1/a@0"))
            .tick(1)
            .receive(
                reply("1/1/a", "", "1/2/a@0"),
                reply("1/1/a", "", "2/1/a@0"),
                reply("1/1/a", "", "1/2/a@1 2/1/a@1"))
            .tick(1)
            .receive(executed, reply("1/1/a 1/2/b", "", ""), reply("1/1/a", "", ""))
            .tick(1)
            .receive(
                reply("1/1/a", "", "2/1/@2"),
                reply("1/1/a", "", "2/1@3"),
                reply("1/1/a", "", "2/1@4"))
            .tick(1)
            .named(
                "order",
                "The median goes by state, then by what is pre-committed, then by the log."),
        start()
            .receive(EMPTY, EMPTY)
            .tick(2)
            .receive(
                command("1/1/a"),
                lost(true, "", "", 0),
                lost(true, "1/1/a", "1/2/b@0", 3),
                lost(true, "", "1/1/a@0", 3))
            .tick(1)
            .receive(lost(true, "", "", 2), lost(true, "", "1/1/a@0", 3), lost(true, "", "", 0))
            .tick(1)
            .receive(command("1/3/c"), EMPTY, EMPTY, lost(false, "", "", 0))
            .tick(1)
            .receive(EMPTY, EMPTY, EMPTY)
            .tick(1)
            .named(
                "reset",
                "With one reply too few a server falls silent, and later resets to the first of the newest checkpoints."));
  }

  @Override
  public List<TestCase> longHistories(int length) {
    String commands =
        IntStream.rangeClosed(1, length)
            .mapToObj(client -> client + "/1/a")
            .collect(Collectors.joining(" "));
    Response executed = reply(commands, "", "");
    Response logged = reply("", "", commands.replace("/a", "/a@0"));
    return List.of(
        start()
            .receive(executed, executed, executed, append("1/1/b", 0), append("2/2/b", 0))
            .tick(1)
            .receive(command("1/1/a"), command("1/2/b"), command(length + "/1/a"))
            .tick(1)
            .named("old-client", "The first and the last of many clients come again."),
        start()
            .spread(
                length + 3,
                Stream.concat(
                    Stream.of(EMPTY, EMPTY, EMPTY),
                    IntStream.rangeClosed(1, length)
                        .mapToObj(client -> append(client + "/1/a", 0))))
            .receive(logged, logged, logged, append("1/1/b", 1))
            .tick(1)
            .named("old-conflict", "A command conflicts with the first entry of a long log."));
  }

  /** Whether the numbers of each client count up from 1 through a value or a checkpoint. */
  private static boolean isNumbered(JsonNode value) {
    List<String> commands =
        new ArrayList<>(value.path("state").valueStream().map(JsonNode::asText).toList());
    commands.addAll(value.findValuesAsText("command"));
    Map<String, Integer> last = new HashMap<>();
    return commands.stream()
        .allMatch(
            command ->
                COMMAND.matcher(command).matches()
                    && command.split("/")[1].equals(
                        String.valueOf(last.merge(command.split("/")[0], 1, Integer::sum))));
  }

  private static ScriptBuilder start() {
    return new ScriptBuilder(new MedianLockstep.Start(MedianLockstep.SERVER, 3, 2));
  }

  private static Submit command(String command) {
    return new Submit(new Transaction(command));
  }

  private static Append append(String command, long round) {
    return new Append(new Transaction(command), round);
  }

  private static Response reply(String state, String precommitted, String log) {
    return new Response(
        false,
        new Saved(log(state), entries(precommitted), 0),
        new Current(log(state), entries(precommitted), entries(log)));
  }

  private static Response lost(boolean reset, String state, String precommitted, long stamp) {
    return new Response(reset, new Saved(log(state), entries(precommitted), stamp), null);
  }

  /** Each is a command, an at sign and a round. */
  private static io.vavr.collection.List<Item> entries(String text) {
    return log(text)
        .transactions()
        .toList()
        .map(entry -> entry.payload().split("@"))
        .map(parts -> new Item(new Transaction(parts[0]), Long.parseLong(parts[1])));
  }
}

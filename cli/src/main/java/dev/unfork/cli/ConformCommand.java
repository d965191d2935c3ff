package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.lockstep.Difference;
import dev.unfork.properties.internal.engine.lockstep.Program;
import dev.unfork.properties.internal.engine.oracle.LockstepCampaign;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.verify.Verification;
import dev.unfork.properties.internal.protocols.Protocols;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unfork conform}. */
@Command(
    name = "conform",
    description = "Drive your program beside the reference, and compare what they do.",
    footer = {
      Main.EXAMPLES,
      "  unfork conform gadget -- node examples/node/gadget-client.js",
      Main.STATUS
    })
final class ConformCommand implements Callable<Integer> {
  private static final int DEFAULT_RUNS = 200;
  private static final int DEFAULT_TIMEOUT = 20;

  @Parameters(
      index = "0",
      paramLabel = "PROTOCOL",
      completionCandidates = Candidates.OfProtocols.class,
      description = "The protocol that it implements.")
  private String protocolName = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "COMMAND",
      description = "After --, your program and its arguments.")
  private List<String> command = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Random cases of each sort for each role (default: " + DEFAULT_RUNS + ").")
  private int runs = DEFAULT_RUNS;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the first; each next one adds 1 (default: 1).")
  private long seed = Verification.SEED;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for an answer (default: " + DEFAULT_TIMEOUT + ").")
  private int timeout = DEFAULT_TIMEOUT;

  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    Protocol<?> protocol = Protocols.named(protocolName);
    if (runs < 1 || timeout < 1) {
      throw new BadInput((runs < 1 ? "--runs" : "--timeout") + " must be at least 1");
    }
    output.put("protocol", protocol.id());
    try (Program program = new Program(command, Duration.ofSeconds(timeout))) {
      List<String> roles = program.roles(protocol.id(), protocol.lockstep().roles());
      LockstepCampaign campaign = new LockstepCampaign(protocol, roles, seed, runs);
      LockstepCampaign.Result result;
      try (Progress progress = new Progress(output.errors(), protocol.id())) {
        result = campaign.run(program, progress::start, progress::step);
      }
      show(protocol, roles, result);
      return output.finish(result.verdict(), result.difference().map(found -> "Conformance"));
    } catch (ProgramFailure failure) {
      ProgramAnswer.showFailure(output, "INCONCLUSIVE: the program ", failure);
      return output.finish(Verdict.INCONCLUSIVE);
    }
  }

  private void show(Protocol<?> protocol, List<String> roles, LockstepCampaign.Result result) {
    output.put("roles", roles);
    output.json().put("cases", result.cases()).put("timeslots", result.timeslots());
    if (result.verdict() == Verdict.HOLDS) {
      List<String> others =
          protocol.lockstep().roles().stream().filter(role -> !roles.contains(role)).toList();
      output.say(
          "HOLDS in these cases: as %s, the program did as the reference in %,d cases of %,d timeslots in all.",
          String.join(" and ", roles), result.cases(), result.timeslots());
      if (!others.isEmpty()) {
        output.say(
            "Not tested, since the program does not play it: %s.", String.join(", ", others));
      }
      return;
    }
    String where = "case " + result.cases() + " (" + result.origin() + ")";
    output.put("case", result.origin());
    result.difference().ifPresent(difference -> showDifference(where, difference));
    String lead =
        result.difference().isPresent()
            ? "These inputs are not shrunk, since on fewer the program "
            : "INCONCLUSIVE: in " + where + ", the program ";
    result.failure().ifPresent(failure -> ProgramAnswer.showFailure(output, lead, failure));
  }

  private void showDifference(String where, Difference difference) {
    output.say("VIOLATED Conformance: the program differs from the reference in %s.", where);
    output.lines(difference.lines());
    output.say(
        "A difference need not be a bug: the paper leaves choices that the reference has made. To test the properties alone, use: unfork fuzz %s -- COMMAND (docs/programs.md).",
        protocolName);
    ObjectNode json = output.json().putObject("difference");
    json.putArray("inputs").addAll(difference.inputs());
    json.set("expected", difference.expected());
    json.set("actual", difference.actual());
    json.putArray("missing").addAll(difference.missing());
    json.putArray("unexpected").addAll(difference.unexpected());
  }
}

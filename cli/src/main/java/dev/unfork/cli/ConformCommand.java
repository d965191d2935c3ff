package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.lockstep.Program;
import dev.unfork.properties.internal.engine.lockstep.ProgramFailure;
import dev.unfork.properties.internal.engine.oracle.LockstepCampaign;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.verify.Verification;
import dev.unfork.properties.internal.protocols.Protocols;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
      description = "Random cases for each role (default: " + DEFAULT_RUNS + ").")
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
    output.json().put("protocol", protocol.id());
    try (Program program = new Program(command, Duration.ofSeconds(timeout));
        Progress progress = new Progress(output.errors(), protocol.id())) {
      List<String> roles = program.roles(protocol.id(), protocol.lockstep().roles());
      LockstepCampaign.Result result =
          new LockstepCampaign(protocol, roles, seed, runs)
              .run(program, progress::start, progress::step);
      show(protocol, roles, result);
      return finish(result.verdict(), progress);
    } catch (ProgramFailure failure) {
      showFailure("INCONCLUSIVE: the program ", failure);
      return output.finish(Verdict.INCONCLUSIVE, Optional.empty());
    }
  }

  private int finish(Verdict verdict, Progress progress) {
    progress.close();
    return output.finish(
        verdict, verdict == Verdict.VIOLATED ? Optional.of("Conformance") : Optional.empty());
  }

  private void show(Protocol<?> protocol, List<String> roles, LockstepCampaign.Result result) {
    roles.forEach(output.json().putArray("roles")::add);
    output.json().put("cases", result.cases()).put("timeslots", result.timeslots());
    if (result.verdict() == Verdict.HOLDS) {
      List<String> others =
          protocol.lockstep().roles().stream().filter(role -> !roles.contains(role)).toList();
      output.line(
          Text.format(
              "HOLDS in these cases: as %s, the program did as the reference in %,d cases of %,d timeslots in all.",
              String.join(" and ", roles), result.cases(), result.timeslots()));
      if (!others.isEmpty()) {
        output.line(
            "Not tested, since the program does not play it: " + String.join(", ", others) + ".");
      }
      return;
    }
    String where = "case " + result.cases() + " (" + result.origin() + ")";
    output.json().put("case", result.origin());
    result
        .difference()
        .ifPresent(
            difference -> {
              output.line(
                  "VIOLATED Conformance: the program differs from the reference in " + where + ".");
              output.lines(difference.lines());
              ObjectNode json = output.json().putObject("difference");
              json.putArray("inputs").addAll(difference.inputs());
              json.set("expected", difference.expected());
              json.set("actual", difference.actual());
              json.putArray("missing").addAll(difference.missing());
              json.putArray("unexpected").addAll(difference.unexpected());
            });
    result
        .failure()
        .ifPresent(
            failure ->
                showFailure(
                    result.difference().isPresent()
                        ? "These inputs are not shrunk, since on fewer the program "
                        : "INCONCLUSIVE: in " + where + ", the program ",
                    failure));
  }

  private void showFailure(String lead, ProgramFailure failure) {
    output
        .json()
        .put("note", "the program " + failure.getMessage())
        .put("stderr", failure.standardError());
    output.line(lead + failure.getMessage() + ".");
    output.line("Its last inputs were:");
    failure.lastInputs().lines().forEach(line -> output.line("  " + line));
    output.line(
        failure.standardError().isEmpty()
            ? "It wrote nothing to standard error."
            : "Its standard error ends with:");
    failure.standardError().lines().forEach(line -> output.line("  " + line));
  }
}

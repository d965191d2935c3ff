package dev.unfork.cli;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.attack.Replay;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.cluster.ClusterOptions;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.scenario.ProgramScenario;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import dev.unfork.properties.internal.engine.verify.Verification;
import dev.unfork.properties.internal.protocols.Protocols;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unfork run}. */
@Command(
    name = "run",
    description = "Tell one execution as a story.",
    footer = {
      Main.EXAMPLES,
      "  unfork run wrapper --report fork.html",
      "  unfork run gadget --weights 5,1,1,1 --delta 3 --seed 7",
      "  unfork run ledger --seed 7 -- python3 examples/python/pbft.py",
      Main.STATUS
    })
final class RunCommand implements Callable<Integer> {
  private static final String FIXED =
      "--seed, like each parameter, goes with a protocol, since a scenario already fixes its run";

  @Parameters(
      index = "0",
      paramLabel = "PROTOCOL|SCENARIO",
      completionCandidates = Candidates.OfProtocols.class,
      description =
          "A protocol for its showcase, a stored scenario such as wrapper/two-forks, or a file.")
  private String subject = "";

  @Parameters(index = "1..*", paramLabel = "COMMAND", description = ProgramOptions.COMMAND)
  private List<String> command = new ArrayList<>();

  @Option(
      names = "--variant",
      paramLabel = "V",
      completionCandidates = Candidates.OfVariants.class,
      description = "Change one rule. With a protocol alone, play that variant's counterexample.")
  private @Nullable String variantName;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Play the protocol's random run with this seed.")
  private @Nullable Long seed;

  @Option(names = "--repaired", description = "Play the same attack against the right rules.")
  private boolean repaired;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Also write the run as a trace for judge.")
  private @Nullable Path trace;

  @Mixin private OverrideOptions parameters = new OverrideOptions();
  @Mixin private ProgramOptions program = new ProgramOptions();
  @Mixin private ReportOption report = new ReportOption();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    if (program.take(command)) {
      return runProgram();
    }
    Scenario<?> chosen = scenario();
    Scenario<?> scenario = repaired ? chosen.under(Optional.empty()) : chosen;
    checkFiles();
    output.put("protocol", scenario.protocol().id());
    Stories.print(output, scenario.variant());
    // A description is true only of the rules that it was written for.
    String description =
        chosen.variant().isEmpty() && variantName == null ? scenario.description() : "";
    if (!description.isEmpty()) {
      output.line(description);
    }
    Optional.ofNullable(trace).ifPresent(file -> AtomicFile.write(file, scenario.trace()));
    Story story = scenario.tell();
    Stories.print(output, story);
    report.write(output, () -> Report.of(scenario, description, story, output.lastParagraph()));
    RunResult result = story.result();
    Optional<Finding> shown =
        scenario
            .variant()
            .flatMap(v -> result.violationOf(v.violates()))
            .or(result::firstViolation);
    return output.finish(result.verdict(), shown.map(finding -> finding.property().name()));
  }

  private void checkFiles() {
    List<Path> read = Stream.of(Path.of(subject)).filter(Files::isRegularFile).toList();
    Optional.ofNullable(trace).ifPresent(file -> AtomicFile.check(file, read));
    report.check(Stream.concat(read.stream(), Optional.ofNullable(trace).stream()).toList());
  }

  private int runProgram() {
    ProgramOptions.refuseVariant(repaired ? "" : variantName);
    checkFiles();
    ClusterOptions options = program.options(parameters);
    if (Protocols.known().stream().anyMatch(protocol -> protocol.id().equals(subject))) {
      Protocol<?> protocol = Protocols.named(subject);
      long chosen = Optional.ofNullable(seed).orElse(Verification.SEED);
      report.seeded(chosen);
      return new ProgramAnswer(protocol, program, output, report)
          .ofRun(
              subject,
              () -> Replay.ofSeed(protocol.workload(), program.pools(protocol), options, chosen),
              Optional.ofNullable(trace));
    }
    if (seed != null || !options.equals(ClusterOptions.NONE)) {
      throw new BadInput(FIXED);
    }
    ProgramScenario scenario = ScenarioReader.ofProgram(Path.of(subject), Protocols.known());
    Protocol<?> protocol = scenario.protocol();
    return new ProgramAnswer(protocol, program, output, report)
        .ofRun(
            subject,
            () -> Replay.of(protocol.workload(), program.pools(protocol), scenario.plan()),
            Optional.ofNullable(trace));
  }

  private Scenario<?> scenario() {
    for (Protocol<?> protocol : Protocols.known()) {
      if (protocol.id().equals(subject)) {
        return ofProtocol(protocol);
      }
    }
    if (seed != null || parameters.areGiven()) {
      throw new BadInput(FIXED);
    }
    Scenario<?> scenario = storedOrFile();
    String name = variantName;
    return name == null ? scenario : scenario.under(Optional.of(scenario.protocol().variant(name)));
  }

  private <P extends Record> Scenario<?> ofProtocol(Protocol<P> protocol) {
    Optional<Variant> variant = Optional.ofNullable(variantName).map(protocol::variant);
    ParameterOverrides overrides = parameters.checkedFor(protocol);
    if (seed != null || parameters.areGiven()) {
      long chosen = Optional.ofNullable(seed).orElse(Verification.SEED);
      report.seeded(chosen);
      return Scenario.ofSeed(protocol, variant, chosen, overrides).listed();
    }
    return ScenarioReader.stored(
        protocol, variant.map(Variant::name).orElse(protocol.scenarios().get(0)));
  }

  private Scenario<?> storedOrFile() {
    if (Files.isRegularFile(Path.of(subject))) {
      return ScenarioReader.file(Path.of(subject), Protocols.known());
    }
    for (Protocol<?> protocol : Protocols.all()) {
      for (String name : protocol.scenarios()) {
        if (subject.equals(protocol.id() + "/" + name) || subject.equals(name)) {
          return ScenarioReader.stored(protocol, name);
        }
      }
    }
    if (Files.exists(Path.of(subject))) {
      return ScenarioReader.file(Path.of(subject), Protocols.known());
    }
    throw new BadInput(
        Text.format(
            "'%s' is no protocol, stored scenario or file; `unfork list` names the first two",
            subject));
  }
}

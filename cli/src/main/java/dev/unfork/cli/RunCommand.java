package dev.unfork.cli;

import dev.unfork.models.internal.BadInput;
import dev.unfork.properties.internal.Protocols;
import dev.unfork.properties.internal.catalog.Finding;
import dev.unfork.properties.internal.catalog.Protocol;
import dev.unfork.properties.internal.catalog.RunResult;
import dev.unfork.properties.internal.catalog.Story;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.scenario.AtomicFile;
import dev.unfork.properties.internal.scenario.Scenario;
import dev.unfork.properties.internal.scenario.ScenarioReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unfork run}. */
@Command(name = "run", description = "Tell one execution as a story.")
final class RunCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "PROTOCOL|SCENARIO",
      description =
          "A protocol for its showcase, a stored scenario such as wrapper/two-forks, or a file.")
  private String subject = "";

  @Option(
      names = "--variant",
      paramLabel = "V",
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

  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    Scenario<?> chosen = scenario();
    Scenario<?> scenario = repaired ? chosen.under(Optional.empty()) : chosen;
    output.json().put("protocol", scenario.protocol().id());
    scenario.variant().ifPresent(v -> output.json().put("variant", v.name()));
    scenario.variant().ifPresent(v -> output.line("Variant " + v.name() + ": " + v.change() + "."));
    if (!scenario.description().isEmpty() && chosen.variant().isEmpty() && variantName == null) {
      output.line(scenario.description());
    }
    Optional.ofNullable(trace).ifPresent(file -> AtomicFile.write(file, scenario.trace()));
    Story story = scenario.tell();
    Stories.print(output, story);
    RunResult result = story.result();
    Optional<Finding> shown =
        scenario
            .variant()
            .flatMap(v -> result.violationOf(v.violates()))
            .or(() -> result.violations().stream().findFirst());
    return output.finish(result.verdict(), shown.map(finding -> finding.property().name()));
  }

  private Scenario<?> scenario() {
    for (Protocol<?> protocol : Protocols.all()) {
      if (protocol.id().equals(subject)) {
        return ofProtocol(protocol);
      }
    }
    if (seed != null) {
      throw new BadInput("--seed goes with a protocol, since a scenario already fixes its run");
    }
    Scenario<?> scenario = storedOrFile();
    String name = variantName;
    return name == null ? scenario : scenario.under(Optional.of(scenario.protocol().variant(name)));
  }

  private <P extends Record> Scenario<?> ofProtocol(Protocol<P> protocol) {
    Optional<Variant> variant = Optional.ofNullable(variantName).map(protocol::variant);
    if (seed != null) {
      return new Scenario<>(protocol, variant, "", protocol.generate(seed));
    }
    return ScenarioReader.stored(
        protocol, variant.map(Variant::name).orElse(protocol.scenarios().get(0)));
  }

  private Scenario<?> storedOrFile() {
    if (Files.isRegularFile(Path.of(subject))) {
      return ScenarioReader.file(Path.of(subject), Protocols.all());
    }
    for (Protocol<?> protocol : Protocols.all()) {
      for (String name : protocol.scenarios()) {
        if (subject.equals(protocol.id() + "/" + name) || subject.equals(name)) {
          return ScenarioReader.stored(protocol, name);
        }
      }
    }
    if (Files.exists(Path.of(subject))) {
      return ScenarioReader.file(Path.of(subject), Protocols.all());
    }
    throw new BadInput(
        "'"
            + subject
            + "' is no protocol, stored scenario or file; `unfork list` names the first two");
  }
}

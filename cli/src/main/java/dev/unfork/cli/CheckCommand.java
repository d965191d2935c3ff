package dev.unfork.cli;

import dev.unfork.models.internal.BadInput;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.tla.Itf;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.catalog.Protocol;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.scenario.AtomicFile;
import dev.unfork.properties.internal.verify.ModelChecks;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code unfork check}. */
@Command(
    name = "check",
    description = "Model-check with TLC, or show its counterexample to a variant.")
final class CheckCommand implements Callable<Integer> {
  @Mixin private CheckOptions options = new CheckOptions();

  @Option(
      names = "--variant",
      paramLabel = "V",
      description = "Change one rule; finding the violation is status 1.")
  private @Nullable String variantName;

  @Option(
      names = "--itf",
      paramLabel = "FILE",
      description = "With --variant, also write the counterexample in the Informal Trace Format.")
  private @Nullable Path itf;

  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    if (itf != null && variantName == null) {
      throw new BadInput("--itf goes with --variant, which gives a counterexample");
    }
    return variantName == null ? EvidenceTable.run(options, true, output) : hunt(variantName);
  }

  private int hunt(String name) {
    List<Protocol<?>> protocols = options.protocols();
    Protocol<?> protocol =
        protocols.stream()
            .filter(p -> p.variants().stream().anyMatch(v -> v.name().equals(name)))
            .findFirst()
            .orElse(protocols.get(0));
    Variant variant = protocol.variant(name);
    ModelChecks.Hunt hunt = new ModelChecks(protocol, options.tlc()).hunt(variant);
    ModelResult result = hunt.result();
    output
        .json()
        .put("protocol", protocol.id())
        .put("variant", name)
        .put("model", hunt.model().name())
        .put("states", result.states());
    output.line("Variant " + name + ": " + variant.change() + ".");
    output.line("Model " + hunt.model().name() + ": " + hunt.model().summary() + ".");
    output.line("");
    if (result.property().isPresent()) {
      Property property = protocol.property(result.property().get());
      String description =
          "Variant "
              + name
              + " of "
              + protocol.id()
              + " violates "
              + property.name()
              + " in the model "
              + hunt.model().name();
      Optional.ofNullable(itf)
          .ifPresent(
              file ->
                  AtomicFile.write(
                      file,
                      Itf.of(hunt.module() + ".tla", description, hunt.states()).toPrettyString()
                          + "\n"));
      Stories.print(output, output.json(), "counterexample", result.counterexample(), false);
      output.line("");
      output.line(
          "VIOLATED "
              + property.name()
              + " ("
              + property.source()
              + "): "
              + property.claim()
              + ".");
    } else {
      output.json().put("note", result.trouble());
      output.line("INCONCLUSIVE: " + result.trouble() + ".");
    }
    return output.finish(result.verdict(), result.property());
  }
}

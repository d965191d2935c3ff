package dev.unfork.cli;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcOutput;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.verify.Experiment;
import dev.unfork.properties.internal.protocols.Protocols;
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

/** {@code unfork check}. */
@Command(
    name = "check",
    description =
        "Model-check with TLC: our models, a variant, other constants, or a model of your own.",
    footer = {
      Main.EXAMPLES,
      "  unfork check wrapper --variant stale-reproposal --report why.html",
      "  unfork check gadget --model freezing --set Delta=2",
      "  unfork check examples/tla/HastyClient.cfg",
      Main.STATUS
    })
final class CheckCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "PROTOCOL|FILE.cfg",
      completionCandidates = Candidates.OfProtocols.class,
      description = "The protocols to check (default: all), or a configuration of your own.")
  private List<String> subjects = new ArrayList<>();

  @Mixin private CheckOptions options = new CheckOptions();

  @Option(
      names = "--variant",
      paramLabel = "V",
      completionCandidates = Candidates.OfVariants.class,
      description = "Change one rule; finding the violation is status 1.")
  private @Nullable String variantName;

  @Option(names = "--model", paramLabel = "M", description = "Check only this model.")
  private @Nullable String modelName;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Give a constant another value (in --model, or else in the protocol's first).")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--unreduced",
      description =
          "Do without the reductions that are argued only for our rules. It takes far longer.")
  private boolean unreduced;

  @Option(
      names = "--itf",
      paramLabel = "FILE",
      description = "Also write the counterexample in the Informal Trace Format.")
  private @Nullable Path itf;

  @Mixin private LongCheckOptions longCheck = new LongCheckOptions();
  @Mixin private ReportOption report = new ReportOption();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    List<Path> files =
        subjects.stream().filter(subject -> subject.endsWith(".cfg")).map(Path::of).toList();
    List<String> names = subjects.stream().filter(subject -> !subject.endsWith(".cfg")).toList();
    List<Protocol<?>> protocols = Protocols.named(names);
    checkOutputs(files);
    if (!files.isEmpty()) {
      return checkOwn(files, names, protocols);
    }
    if (variantName == null && modelName == null && settings.isEmpty()) {
      if (itf != null || unreduced || longCheck.isGiven()) {
        throw new BadInput(
            (itf != null ? "--itf" : unreduced ? "--unreduced" : "--serve or --checkpoint")
                + " goes with --variant, --model, --set or a configuration, which name one model");
      }
      return EvidenceTable.run(protocols, options, true, output, report, Optional.empty());
    }
    if (variantName == null && modelName == null && protocols.size() > 1) {
      throw new BadInput("--set goes with one protocol, or with --model");
    }
    return check(
        protocols.stream().filter(this::hasWhatIsNamed).findFirst().orElse(protocols.get(0)));
  }

  private int checkOwn(List<Path> files, List<String> names, List<Protocol<?>> protocols) {
    if (files.size() > 1 || names.size() > 1 || variantName != null || modelName != null) {
      throw new BadInput(
          "a configuration goes with at most one protocol, and with no other, no --variant and no --model");
    }
    Optional<Protocol<?>> named =
        names.isEmpty() ? Optional.empty() : Optional.of(protocols.get(0));
    Optional<Specification> fallback = named.map(protocol -> protocol.mainSpecification());
    return check(
        Experiment.of(files.get(0), fallback, Protocols.specifications()), named, Optional.empty());
  }

  private void checkOutputs(List<Path> files) {
    report.check(Stream.concat(files.stream(), Optional.ofNullable(itf).stream()).toList());
    Optional.ofNullable(itf).ifPresent(file -> AtomicFile.check(file, files));
    if (String.valueOf(itf).endsWith(".tla")) {
      throw new BadInput(itf + " is the name of a module; give --itf another name");
    }
  }

  private boolean hasWhatIsNamed(Protocol<?> protocol) {
    return variantName == null
        ? models(protocol.specifications()).stream()
            .anyMatch(model -> model.name().equals(modelName))
        : protocol.variants().stream().anyMatch(variant -> variant.name().equals(variantName));
  }

  private int check(Protocol<?> protocol) {
    Optional<Variant> variant = Optional.ofNullable(variantName).map(protocol::variant);
    List<Specification> specs =
        protocol.specifications().stream()
            .filter(spec -> variant.isEmpty() || spec.variant(variant.get().name()).isPresent())
            .toList();
    if (specs.isEmpty()) {
      throw new BadInput("no model expresses " + variantName + "; use fuzz");
    }
    Optional<Manifest.Variant> entry = variant.flatMap(named -> specs.get(0).variant(named.name()));
    List<Manifest.Model> models = models(specs);
    String usual = entry.map(Manifest.Variant::model).orElse(models.get(0).name());
    String wanted = Optional.ofNullable(modelName).orElse(usual);
    Manifest.Model model =
        Names.choose("model of " + protocol.id(), wanted, models, Manifest.Model::name);
    Specification spec =
        specs.stream()
            .filter(each -> each.manifest().models().contains(model))
            .findFirst()
            .orElseThrow();
    Experiment whole = Experiment.of(spec, model, entry);
    return check(
        longCheck.isGiven() ? whole.withoutProperties() : whole, Optional.of(protocol), variant);
  }

  private int check(Experiment plain, Optional<Protocol<?>> protocol, Optional<Variant> variant) {
    boolean isLong = longCheck.isGiven();
    // A long check cannot tell what it has reached, so its count of states has to stand in.
    Experiment set = (isLong ? plain : plain.unpinned()).with(settings);
    Experiment experiment = unreduced ? set.unreduced(Protocols.specifications()) : set;
    Tlc tlc = options.tlc(isLong ? Profile.DEEP : options.profile());
    TlcOutput found = longCheck.run(tlc, experiment.job(), output);
    return new OneModel(experiment, protocol, variant, found, output)
        .tell(!isLong, report, Optional.ofNullable(itf));
  }

  private static List<Manifest.Model> models(List<Specification> specs) {
    return specs.stream().flatMap(spec -> spec.manifest().models().stream()).toList();
  }
}

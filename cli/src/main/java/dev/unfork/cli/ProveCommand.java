package dev.unfork.cli;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.InputFile;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.proof.Proof;
import dev.unfork.models.internal.proof.ProofModule;
import dev.unfork.models.internal.proof.ProofResult;
import dev.unfork.models.internal.proof.Proofs;
import dev.unfork.models.internal.proof.Prover;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.verify.Experiment;
import dev.unfork.properties.internal.protocols.Protocols;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unfork prove}. */
@Command(
    name = "prove",
    description = "Prove the safety theorems of the abstract protocols for every n, with Z3.",
    footer = {
      Main.EXAMPLES,
      "  unfork prove",
      "  unfork prove wrapper --variant lock-ignored",
      "  unfork prove examples/proof/Voting.tla",
      "%nExit status: 0 proved, 2 bad input, 3 not proved."
    })
final class ProveCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "PROTOCOL|FILE.tla",
      completionCandidates = Candidates.OfProtocols.class,
      description = "The protocols (default: all that have proofs), or modules of your own.")
  private List<String> subjects = new ArrayList<>();

  @Option(
      names = "--variant",
      paramLabel = "V",
      completionCandidates = Candidates.OfVariants.class,
      description = "Change one rule, and show where the proof fails.")
  private @Nullable String variantName;

  @Option(
      names = "--smt",
      paramLabel = "DIR",
      description = "Also write each query as an SMT-LIB file.")
  private @Nullable Path smt;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The limit for each module (default: 600).")
  private int timeout = 600;

  @Mixin private Output output = new Output();

  /** A translated module, what each of its theorems assumes, and how it is attempted. */
  private record Attempt(
      Prover prover, UnaryOperator<String> assumedBy, Function<Duration, ProofResult> run) {}

  @Override
  public Integer call() {
    Duration limit = Duration.ofSeconds(Ranges.positive("--timeout", timeout));
    List<String> files = subjects.stream().filter(subject -> subject.endsWith(".tla")).toList();
    List<String> names = subjects.stream().filter(subject -> !subject.endsWith(".tla")).toList();
    List<Protocol<?>> protocols =
        names.isEmpty() && !files.isEmpty() ? List.of() : Protocols.named(names);
    ProofTable table = new ProofTable(output);
    List<Attempt> attempts = new ArrayList<>();
    String variant = variantName;
    if (variant == null) {
      files.forEach(file -> attempts.add(own(Path.of(file))));
      for (Proofs.Shipped shipped : proofs(protocols)) {
        Prover prover = shipped.prover();
        attempts.add(new Attempt(prover, shipped.proof()::assumedBy, prover::prove));
      }
      protocols.stream()
          .filter(protocol -> !names.isEmpty() && proofs(List.of(protocol)).isEmpty())
          .forEach(
              protocol ->
                  table.lacks(
                      protocol.id() + " has no proof, since what it promises is probabilistic"));
    } else if (files.isEmpty()) {
      wrong(protocols, variant, table).ifPresent(attempts::add);
    } else {
      throw new BadInput("--variant goes with a protocol, not with a file");
    }
    Optional.ofNullable(smt).ifPresent(folder -> write(attempts, folder));
    try (Progress progress = new Progress(output.errors(), "modules")) {
      progress.start(attempts.size());
      for (Attempt attempt : attempts) {
        table.add(attempt.prover.module(), attempt.assumedBy, attempt.run.apply(limit));
        progress.step();
      }
    }
    return table.finish(!protocols.isEmpty());
  }

  private static List<Proofs.Shipped> proofs(List<Protocol<?>> protocols) {
    List<Specification> specs = new ArrayList<>();
    protocols.forEach(protocol -> specs.addAll(protocol.specifications()));
    return Proofs.of(specs);
  }

  /** It may extend ours, and a module beside it takes the place of ours of that name. */
  private static Attempt own(Path file) {
    InputFile.read(file, "a module");
    Map<String, String> texts = new TreeMap<>();
    proofs(Protocols.all())
        .forEach(shipped -> texts.putAll(shipped.spec().modules(shipped.proof().module())));
    texts.putAll(Experiment.modulesBeside(file));
    String name = String.valueOf(file.getFileName()).replaceFirst("\\.tla$", "");
    Prover prover;
    try {
      prover = new Prover(new ProofModule(name, texts, Map.of()));
    } catch (StackOverflowError deep) {
      throw new BadInput(file + ": its definitions or expressions are nested too deeply", deep);
    }
    List<String> assumptions = new ArrayList<>(prover.module().assumptionNames());
    assumptions.add("what Types says of the constants");
    String assumed = String.join(", ", assumptions);
    return new Attempt(prover, theorem -> assumed, prover::prove);
  }

  private Optional<Attempt> wrong(List<Protocol<?>> protocols, String name, ProofTable table) {
    Protocol<?> protocol =
        protocols.stream()
            .filter(each -> each.variants().stream().map(Variant::name).anyMatch(name::equals))
            .findFirst()
            .orElse(protocols.get(0));
    Variant variant = protocol.variant(name);
    output.put("variant", name);
    output.say("Variant %s: %s", name, variant.change());
    output.line("");
    for (Proofs.Shipped shipped : proofs(List.of(protocol))) {
      Optional<Proof.Variant> entry = shipped.proof().variant(name);
      if (entry.isPresent()) {
        Prover prover = new Prover(shipped.proof().parse(shipped.spec(), entry.get()));
        return Optional.of(
            new Attempt(
                prover,
                shipped.proof()::assumedBy,
                limit -> prover.proveInsteadOf(shipped.prover(), limit)));
      }
    }
    table.lacks(
        Text.format(
            "no abstract protocol has the rule that %s changes. It breaks %s; see unfork check %s --variant %1$s",
            name, variant.violates().name(), protocol.id()));
    return Optional.empty();
  }

  private static void write(List<Attempt> attempts, Path folder) {
    AtomicFile.makeFolder(folder);
    for (Attempt attempt : attempts) {
      List<String> scripts = attempt.prover.scripts();
      for (int k = 0; k < scripts.size(); k++) {
        AtomicFile.write(
            folder.resolve(Text.format("%s-%03d.smt2", attempt.prover.module().name(), k + 1)),
            scripts.get(k));
      }
    }
  }
}

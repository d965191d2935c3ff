package dev.unfork.cli;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.mutation.Mutant;
import dev.unfork.models.internal.mutation.Mutation;
import dev.unfork.models.internal.mutation.Mutation.Outcome;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.search.Workers;
import dev.unfork.properties.internal.protocols.Protocols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unfork mutate}. */
@Command(
    name = "mutate",
    description =
        "Change each rule of the specifications slightly, and count how often TLC notices.",
    footer = {
      Main.EXAMPLES,
      "  unfork mutate gadget --sample 5",
      "  unfork mutate wrapper --only 'FinishWait: lower'",
      "%nExit status: 0 if each survivor is listed as known, 2 bad input, 3 otherwise."
    })
final class MutateCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "PROTOCOL",
      completionCandidates = Candidates.OfProtocols.class,
      description = "The protocols whose rules are changed (default: all).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--sample",
      paramLabel = "N",
      description =
          "Try only so many for each protocol, of those that the usual models should kill.")
  private @Nullable Integer sample;

  @Option(names = "--seed", paramLabel = "S", description = "Which sample (default: 1).")
  private long seed = 1;

  @Option(
      names = "--only",
      paramLabel = "TEXT",
      description = "Try only the mutants that have such a text in their names.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "Try them in these models, and in no other.")
  private List<String> models = new ArrayList<>();

  @Mixin private TlcOptions tlc = new TlcOptions();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    Map<Protocol<?>, Mutation> mutations = new LinkedHashMap<>();
    Protocols.named(names)
        .forEach(protocol -> mutations.put(protocol, Mutation.of(protocol.specifications())));
    mutations.values().removeIf(mutation -> chosen(mutation).isEmpty());
    if (mutations.isEmpty()) {
      throw new BadInput("no mutant has " + String.join(" or ", only) + " in its name");
    }
    mutations.keySet().forEach(this::checkModels);
    MutationTable table = new MutationTable(output);
    mutations.forEach(
        (protocol, mutation) -> table.add(protocol.id(), mutation, attempt(protocol, mutation)));
    return table.finish();
  }

  private void checkModels(Protocol<?> protocol) {
    List<Manifest.Model> known =
        protocol.specifications().stream()
            .flatMap(spec -> spec.manifest().models().stream())
            .toList();
    models.forEach(
        name -> Names.choose("model of " + protocol.id(), name, known, Manifest.Model::name));
  }

  private List<Mutant> chosen(Mutation mutation) {
    List<Mutant> chosen = new ArrayList<>(mutation.mutants());
    chosen.removeIf(mutant -> !only.isEmpty() && only.stream().noneMatch(mutant.name()::contains));
    Integer size = sample;
    if (size == null) {
      return chosen;
    }
    chosen.removeIf(
        mutant ->
            mutation.plan().listing(mutant).isPresent()
                || !mutation.plan().modelsFor(mutant).isEmpty());
    Collections.shuffle(chosen, new Random(seed));
    return chosen.subList(0, (int) Math.min(chosen.size(), Ranges.positive("--sample", size)));
  }

  private List<Outcome> attempt(Protocol<?> protocol, Mutation mutation) {
    List<Mutant> mutants = chosen(mutation);
    Tlc checker = tlc.of(Profile.FULL);
    List<Outcome> outcomes = new ArrayList<>();
    try (Progress progress = new Progress(output.errors(), protocol.id());
        Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
      progress.start(mutants.size());
      IntFunction<Outcome> attempt =
          number -> {
            Mutant mutant = mutants.get(number);
            Outcome outcome =
                models.isEmpty()
                    ? mutation.attempt(mutant, checker)
                    : mutation.attempt(mutant, models, checker);
            progress.step();
            return outcome;
          };
      workers.inOrder(mutants.size(), attempt, outcomes::add);
    }
    return outcomes;
  }
}

package dev.unfork.properties.internal.engine.verify;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.proof.Proofs;
import dev.unfork.models.internal.proof.Refinement;
import dev.unfork.models.internal.reduction.ReductionCheck;
import dev.unfork.models.internal.reduction.Reductions;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.search.Campaign;
import dev.unfork.properties.internal.engine.search.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Everything that a profile checks for one protocol.
 *
 * @param tlcOnly whether to leave out proofs, random search and conformance
 */
public record Verification<P extends Record>(
    Protocol<P> protocol, Profile profile, Tlc tlc, boolean tlcOnly) {
  /** The seed of every campaign, so that a verification can be repeated. */
  public static final long SEED = 1;

  /**
   * The table, and what the profile left out of it.
   *
   * @param skippedModels the models of later profiles
   * @param skippedVariants the variants of later profiles
   */
  public record Report(
      String protocol, List<Row> rows, List<String> skippedModels, List<String> skippedVariants) {
    /** The worst verdict of any row. */
    public Verdict verdict() {
      return rows.stream().map(Row::verdict).reduce(Verdict.HOLDS, Verdict::and);
    }
  }

  /** A check, with a guess at its cost in states so that the long ones start first. */
  record Task(Row.Kind kind, String name, long cost, Supplier<Row> check) {
    /** A crash costs only this row. A mistake of the user's ends the command. */
    Row run() {
      try {
        return check.get();
      } catch (BadInput mistake) {
        throw mistake;
      } catch (RuntimeException | AssertionError | StackOverflowError crash) {
        return Row.of(kind, name, "did not finish", Map.of(), List.of("the check threw " + crash));
      }
    }
  }

  /** The checks in the order of the table, and the report that their rows make. */
  private record Plan(List<Task> tasks, Function<List<Row>, Report> report) {}

  private static final long JAVA_SIDE_COST = 100_000;
  private static final String SEARCH_NAME = "random adversaries";

  /**
   * Runs all their checks, several at a time and the longest first.
   *
   * @param planned is told how many there are
   * @param finished is called after each, from any thread
   */
  public static List<Report> run(
      List<Verification<?>> all, int threads, LongConsumer planned, Runnable finished) {
    List<Plan> plans = all.stream().map(each -> each.plan(threads)).toList();
    List<Task> tasks =
        plans.stream()
            .flatMap(plan -> plan.tasks.stream())
            .sorted(Comparator.comparingLong(Task::cost).reversed())
            .toList();
    planned.accept(tasks.size());
    List<Row> rows = new ArrayList<>();
    IntFunction<Row> check =
        number -> {
          Row row = tasks.get(number).run();
          finished.run();
          return row;
        };
    try (Workers workers = new Workers(threads)) {
      workers.inOrder(tasks.size(), check, rows::add);
    }
    Function<Task, Row> rowOf = task -> rows.get(tasks.indexOf(task));
    return plans.stream()
        .map(plan -> plan.report.apply(plan.tasks.stream().map(rowOf).toList()))
        .toList();
  }

  private Plan plan(int threads) {
    // With no specification there would be no row that could fail.
    protocol.mainSpecification();
    ModelChecks models = new ModelChecks(protocol, tlc);
    List<Task> tasks = new ArrayList<>();
    List<String> skippedModels = new ArrayList<>();
    List<String> skippedVariants = new ArrayList<>();
    for (Specification spec : protocol.specifications()) {
      for (Manifest.Model model : spec.manifest().models()) {
        if (profile.includes(model.profile())) {
          Supplier<Row> check = () -> models.model(spec, model);
          tasks.add(new Task(Row.Kind.MODEL, model.name(), model.states(), check));
        } else {
          skippedModels.add(model.name());
        }
      }
      for (ReductionCheck comparison : Reductions.of(spec).comparisons()) {
        if (profile.includes(comparison.profile())) {
          Supplier<Row> check = () -> models.comparison(spec, comparison);
          tasks.add(new Task(Row.Kind.MODEL, comparison.name(), comparison.states(), check));
        }
      }
      for (Refinement refinement : Proofs.of(spec).refinements()) {
        if (profile.includes(refinement.profile())) {
          Supplier<Row> check = () -> models.refinement(spec, refinement);
          tasks.add(
              new Task(Row.Kind.MODEL, refinement.name(), refinement.base(spec).states(), check));
        }
      }
      for (Manifest.Variant entry : spec.manifest().variants()) {
        if (profile.includes(entry.profile())) {
          Variant variant = protocol.variant(entry.name());
          Supplier<Row> check = () -> catchVariant(models, variant);
          tasks.add(new Task(Row.Kind.VARIANT, entry.name(), spec.model(entry).states(), check));
        } else {
          skippedVariants.add(entry.name());
        }
      }
    }
    if (!tlcOnly) {
      tasks.addAll(ProofChecks.tasks(protocol, profile, tlc));
      tasks.addAll(javaTasks(threads));
    }
    return new Plan(
        tasks,
        checked -> {
          List<Row> rows = new ArrayList<>(checked);
          rows.add(models.coverage());
          rows.sort(Comparator.comparing(Row::kind));
          return new Report(protocol.id(), rows, skippedModels, skippedVariants);
        });
  }

  private List<Task> javaTasks(int threads) {
    List<Task> tasks = new ArrayList<>();
    Effort effort = Effort.of(profile);
    int runs = effort.runs() / protocol.simulation().runCost();
    tasks.add(new Task(Row.Kind.SEARCH, SEARCH_NAME, JAVA_SIDE_COST, () -> search(runs, threads)));
    for (Conformance conformance : protocol.conformances(Optional.empty())) {
      ConformanceChecks checks = new ConformanceChecks(conformance, tlc);
      if (conformance.replays()) {
        Supplier<Row> replay = () -> checks.replay(effort.behaviours() / conformance.runCost());
        tasks.add(new Task(Row.Kind.CONFORMANCE, checks.replayName(), JAVA_SIDE_COST, replay));
      }
      Supplier<Row> validate = () -> checks.validate(effort.recordings() / conformance.runCost());
      tasks.add(new Task(Row.Kind.CONFORMANCE, checks.validationName(), JAVA_SIDE_COST, validate));
    }
    return tasks;
  }

  /** On all threads, since a long search outlasts the other checks. Its result is the same. */
  private Row search(int runs, int threads) {
    Campaign.Result result =
        new Campaign<>(protocol, Optional.empty(), SEED, runs).run(threads, () -> {});
    String reach =
        protocol.simulation().goals().stream()
            .limit(3)
            .map(goal -> Row.number(result.reached(goal)) + " " + goal.name())
            .collect(Collectors.joining(", "));
    String replay = "see unfork run " + protocol.id() + " --seed ";
    return new Row(
        Row.Kind.SEARCH,
        SEARCH_NAME,
        Row.number(result.runs()) + " runs: " + reach,
        Map.of("runs", (long) result.runs()),
        result.verdict(),
        result.property(),
        result.failure().map(failure -> replay + failure.seed()).orElse(result.trouble()),
        List.of());
  }

  private Row catchVariant(ModelChecks models, Variant variant) {
    String property = variant.violates().name();
    ModelResult checked = models.hunt(variant);
    Map<String, Long> counts = new TreeMap<>(Map.of("states", checked.states()));
    List<String> misses = new ArrayList<>();
    if (!checked.property().equals(Optional.of(property))) {
      misses.add(checked.property().map(other -> "TLC found " + other).orElse(checked.trouble()));
    }
    String extent = property + ": TLC after " + Row.number(checked.states()) + " states";
    if (!tlcOnly) {
      Campaign.Result searched =
          new Campaign<>(protocol, Optional.of(variant), SEED, Effort.RUNS_PER_VARIANT)
              .run(1, () -> {});
      counts.put("runs", (long) searched.runs());
      extent += ", search at run " + Row.number(searched.runs());
      if (!searched.property().equals(Optional.of(property))) {
        misses.add("random search did not break " + property);
      }
    }
    return Row.of(Row.Kind.VARIANT, variant.name(), extent, counts, misses);
  }
}

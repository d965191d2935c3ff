package dev.unfork.models.internal.mutation;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.Definitions;
import dev.unfork.models.internal.tlc.Config;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla2sany.semantic.OpDefNode;

/** The mutants of one protocol's specifications, and the models in which they are tried. */
public final class Mutation {
  private static final String LIMIT = "BelowStateLimit";

  /**
   * A wrong rule can make a model infinite. A limit in states, unlike one in time, gives the same
   * result everywhere.
   */
  private static final int GROWTH = 3;

  /** The same in a model that is named for the mutant's operator, or by the user. */
  private static final int GROWTH_IF_CHOSEN = 10;

  private static final int SPARE_STATES = 3_000;

  /** What has become of a mutant. */
  public enum Fate {
    /** It breaks a property. */
    KILLED,
    /**
     * TLC cannot evaluate it, as when a guard kept a function within its domain. It counts neither
     * way.
     */
    MALFORMED,
    /** It breaks no property in its models, as far as they were searched. */
    SURVIVED,
    /** TLC failed or ran out of time, or the model fails by itself. */
    UNDECIDED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The result for one mutant.
   *
   * @param detail the property, TLC's complaint, or the models that were too large to exhaust
   */
  public record Outcome(Mutant mutant, Fate fate, String model, String detail) {}

  /** A model, and the operators of {@code spec/} that its steps evaluate, as Module!Name. */
  private record Subject(TlcJob job, long states, Set<String> operators) {}

  private final MutationPlan plan;
  private final Map<String, Subject> subjects = new HashMap<>();
  private final Map<String, Boolean> passes = new ConcurrentSkipListMap<>();
  private final List<Mutant> mutants = new ArrayList<>();

  /** Those of a protocol, whose main specification comes first. */
  public static Mutation of(List<Specification> specs) {
    return new Mutation(specs, specs.get(0).find("mutants.json", MutationPlan.class).orElseThrow());
  }

  Mutation(List<Specification> specs, MutationPlan plan) {
    this.plan = plan;
    Map<String, List<Mutant>> byOperator = new HashMap<>();
    for (Specification spec : specs) {
      Map<String, Definitions> parsed = new HashMap<>();
      for (Manifest.Model model : spec.manifest().models()) {
        TlcJob job = spec.job(model);
        Definitions definitions =
            parsed.computeIfAbsent(job.module(), root -> new Definitions(root, job.files()));
        Config config = new Config(job.config());
        List<String> roots =
            Stream.concat(config.behaviour().stream(), plan.checkedByProperties().stream())
                .toList();
        Set<String> operators = new HashSet<>();
        for (OpDefNode operator : definitions.reachedFrom(roots, config.replacements(), Set.of())) {
          String module = Definitions.module(operator);
          String name = module + "!" + Definitions.name(operator);
          if (spec.specifies(module) && plan.isRule(module, Definitions.name(operator))) {
            operators.add(name);
            byOperator.computeIfAbsent(
                name,
                key ->
                    RuleMutator.of(
                        operator,
                        job.files().getOrDefault(module, ""),
                        called ->
                            plan.names(Definitions.module(called), Definitions.name(called))));
          }
        }
        subjects.put(model.name(), new Subject(job, model.states(), operators));
      }
    }
    byOperator.values().forEach(mutants::addAll);
    mutants.sort(
        Comparator.comparing(Mutant::module)
            .thenComparing(Mutant::line)
            .thenComparing(Mutant::name));
  }

  public MutationPlan plan() {
    return plan;
  }

  /** All of them, by module and line. */
  public List<Mutant> mutants() {
    return List.copyOf(mutants);
  }

  /** Tries a mutant in the models of the plan, until one of them kills it. */
  public Outcome attempt(Mutant mutant, Tlc tlc) {
    return attempt(mutant, plan.modelsFor(mutant), plan.models(), tlc);
  }

  /** The same in these models. Those that never evaluate its operator are passed over. */
  public Outcome attempt(Mutant mutant, List<String> models, Tlc tlc) {
    return attempt(mutant, models, List.of(), tlc);
  }

  private Outcome attempt(Mutant mutant, List<String> chosen, List<String> usual, Tlc tlc) {
    List<String> cut = new ArrayList<>();
    for (String model : Stream.concat(chosen.stream(), usual.stream()).distinct().toList()) {
      Subject subject = subjects.get(model);
      if (subject == null) {
        throw new IllegalStateException("there is no model " + model);
      } else if (!subject.operators.contains(mutant.module() + "!" + mutant.operator())) {
        continue;
      }
      TlcOutput output =
          tlc.run(job(subject, mutant, chosen.contains(model) ? GROWTH_IF_CHOSEN : GROWTH));
      Optional<String> broken =
          output.refuted().or(() -> output.otherFailure(ModelResult.REFINEMENT));
      if (broken.equals(Optional.of(LIMIT))) {
        cut.add(model);
      } else if (broken.isPresent()) {
        return passes.computeIfAbsent(model, name -> tlc.run(subject.job).passed())
            ? new Outcome(mutant, Fate.KILLED, model, broken.get())
            : new Outcome(
                mutant, Fate.UNDECIDED, model, "the model does not pass with no mutant either");
      } else if (!output.passed()) {
        return new Outcome(
            mutant,
            output.cannotEvaluate() ? Fate.MALFORMED : Fate.UNDECIDED,
            model,
            output.trouble());
      }
    }
    return new Outcome(
        mutant, Fate.SURVIVED, "", cut.isEmpty() ? "" : "not exhausted: " + String.join(", ", cut));
  }

  private static TlcJob job(Subject subject, Mutant mutant, int growth) {
    // TLC also checks, again and again, the states that a constraint keeps out.
    String inModel =
        Stream.concat(Stream.of("TRUE"), new Config(subject.job.config()).constraints().stream())
            .collect(Collectors.joining(" /\\ "));
    String limit =
        Text.format(
            "ASSUME TLCSet(2, 0)\n%s == %s => TLCSet(2, TLCGet(2) + 1) /\\ TLCGet(2) < %s",
            LIMIT, inModel, growth * (subject.states + SPARE_STATES));
    return subject
        .job
        .withoutCoverage()
        .with(mutant.module(), mutant.text())
        .extended(limit, "INVARIANT " + LIMIT);
  }
}

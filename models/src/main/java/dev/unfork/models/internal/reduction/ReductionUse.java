package dev.unfork.models.internal.reduction;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.Definitions;
import dev.unfork.models.internal.tlc.Config;
import dev.unfork.models.internal.tlc.Lexer;
import dev.unfork.models.internal.tlc.TlcJob;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpDefNode;

/**
 * Which of our reductions a model uses, and whether it still has the rules for which they are
 * argued.
 */
public final class ReductionUse {
  private static final Set<String> PRIMES = Set.of("'", "UNCHANGED");

  private final TlcJob job;
  private final Config config;
  private final List<Specification> specs;
  private final Definitions definitions;

  /**
   * Parses the model.
   *
   * @param specs those from which it may take something
   * @throws IllegalArgumentException if the bundled parser cannot read it
   */
  ReductionUse(TlcJob job, List<Specification> specs) {
    this.job = job;
    this.config = new Config(job.config());
    this.definitions = new Definitions(job.module(), job.files());
    this.specs =
        specs.stream().filter(spec -> isBuiltOn(spec, definitions.modules(), job)).toList();
  }

  /** A name is not enough, since anyone may call a module Gadget. */
  private static boolean isBuiltOn(Specification spec, Set<String> modules, TlcJob job) {
    return modules.stream().anyMatch(module -> spec.has(module) && !spec.shares(module))
        && modules.stream().anyMatch(module -> isShipped(spec, module, job));
  }

  private static boolean isShipped(Specification spec, String module, TlcJob job) {
    String text = job.files().getOrDefault(module, "");
    return spec.module(module)
        .filter(ours -> ours.equals(text) || Lexer.essence(ours).equals(Lexer.essence(text)))
        .isPresent();
  }

  /** That of a model, unless the bundled parser cannot read it. */
  public static Optional<ReductionUse> of(TlcJob job, List<Specification> specs) {
    try {
      return Optional.of(new ReductionUse(job, specs));
    } catch (IllegalArgumentException unreadable) {
      return Optional.empty();
    }
  }

  /** Why "holds" cannot be trusted for a model in which TLC has found nothing, if it cannot. */
  public static Optional<String> doubt(TlcJob job, List<Specification> specs) {
    Optional<ReductionUse> use = of(job, specs);
    if (use.isEmpty()) {
      // Another TLC has taken it, with modules or syntax that ours lacks.
      Set<String> words = new TreeSet<>(List.of(new Config(job.config()).plain().split(" ")));
      List<String> root = List.of(job.files().getOrDefault(job.module(), "").split("\\b"));
      return specs.stream()
          .filter(
              spec -> root.stream().anyMatch(word -> word.matches("[A-Z]\\w*") && spec.has(word)))
          .<String>flatMap(
              spec -> List.<String>copyOf(Reductions.of(spec).without().keySet()).stream())
          .filter(words::contains)
          .findFirst()
          .map(
              name ->
                  "it uses "
                      + name
                      + ", and the bundled parser cannot tell whether its rules are ours");
    }
    Set<String> used = use.get().used().keySet();
    List<String> changes = used.isEmpty() ? List.of() : use.get().changes();
    return changes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "TLC found no violation, but the model changes %s, and uses %s, which can hide one under other rules than ours; check it with --unreduced",
                String.join(", ", changes), String.join(" and ", used)));
  }

  /**
   * The properties that are the user's own, if the model has reductions, which were not made for
   * them.
   */
  public List<String> unforeseenProperties() {
    return used().isEmpty()
        ? List.of()
        : config.properties().stream()
            .filter(
                name ->
                    definitions
                        .named(name)
                        .map(Definitions::module)
                        .filter(this::isUsers)
                        .isPresent())
            .toList();
  }

  /** The reductions that it evaluates, each with the operator that does without it. */
  public Map<String, String> used() {
    return used(Set.of());
  }

  private Map<String, String> used(Collection<String> unreduced) {
    Map<String, String> used = new TreeMap<>();
    for (Specification spec : specs) {
      Map<String, String> without = Reductions.of(spec).without();
      List<String> roots =
          Stream.concat(config.behaviour().stream(), config.view().stream()).toList();
      Set<String> closed = new HashSet<>(without.values());
      closed.addAll(unreduced);
      for (OpDefNode operator : definitions.reachedFrom(roots, config.replacements(), closed)) {
        String other = without.get(Definitions.name(operator));
        // By name alone, since it may stand in a copy of our module.
        if (other != null) {
          // A part can use the modules above it, and may have a reduction of the same name.
          used.merge(
              Definitions.name(operator),
              other,
              (first, second) -> definitions.named(first).isPresent() ? first : second);
        }
      }
    }
    if (!ownVariables().isEmpty()) {
      ourView().ifPresent(view -> used.putIfAbsent(view, view));
    }
    return used;
  }

  /** The model without some of them. */
  public TlcJob without(Map<String, String> reductions) {
    TlcJob renamed = job.with(config.renamed(reductions));
    StringBuilder text = new StringBuilder(renamed.config());
    new ReductionUse(renamed, specs)
        .used(reductions.values())
        .forEach(
            (name, other) -> {
              // What does without it may be built on it, and cannot then take its place everywhere.
              boolean isCircular =
                  definitions.reachedFrom(List.of(other), Map.of(), Set.of()).stream()
                      .anyMatch(called -> Definitions.name(called).equals(name));
              if (reductions.containsKey(name) && !isCircular) {
                text.append("\nCONSTANT " + name + " <- " + other + "\n");
              }
            });
    return job.with(new Config(text.toString()));
  }

  /**
   * The model without them all. No VIEW of ours stays, since none knows the user's variables, or
   * who reads `last`.
   */
  public TlcJob unreduced() {
    boolean dropsView =
        ourView().isPresent() || config.view().filter(used()::containsKey).isPresent();
    TlcJob whole = dropsView ? job.with(config.withoutSections("VIEW")) : job;
    ReductionUse rest = new ReductionUse(whole, specs);
    return rest.without(rest.used());
  }

  private Optional<String> ourView() {
    return config
        .view()
        .filter(
            view ->
                definitions
                    .named(view)
                    .map(Definitions::module)
                    .filter(module -> specs.stream().anyMatch(spec -> spec.has(module)))
                    .isPresent());
  }

  private List<String> ownVariables() {
    return definitions.variablesOf(this::isUsers);
  }

  /** The operators that it replaces, the modules that it edits, and the steps that it adds. */
  List<String> changes() {
    Set<String> changes = new TreeSet<>();
    for (String name : config.bound()) {
      boolean isRule =
          definitions.all(name).stream().map(Definitions::module).anyMatch(this::isSpecified);
      if (isRule && !isReplacedByUs(name)) {
        changes.add(name);
      }
    }
    definitions.modules().stream()
        .filter(
            module ->
                isSpecified(module)
                    && !ReviewedRules.has(module, job.files().getOrDefault(module, "")))
        .forEach(module -> changes.add("module " + module));
    definitions.reachedFrom(config.behaviour(), config.replacements(), Set.of()).stream()
        .filter(operator -> isUsers(Definitions.module(operator)) && takesStepOfItsOwn(operator))
        .forEach(operator -> changes.add("the steps, in " + Definitions.name(operator)));
    ownVariables().forEach(variable -> changes.add("the variables, by " + variable));
    return List.copyOf(changes);
  }

  /** Such as a faster way to weigh equal stakes. */
  private boolean isReplacedByUs(String name) {
    String replacement = config.replacements().get(name);
    return replacement != null
        && definitions.all(replacement).stream()
            .map(Definitions::module)
            .allMatch(module -> specs.stream().anyMatch(spec -> spec.has(module)))
        && specs.stream()
            .flatMap(
                spec -> spec.manifest().models().stream().map(model -> spec.config(model.name())))
            .anyMatch(text -> replacement.equals(new Config(text).replacements().get(name)));
  }

  /** To name a whole next-state relation of ours is no new step. */
  private static boolean takesStepOfItsOwn(OpDefNode operator) {
    return Definitions.used(operator).stream()
        .anyMatch(
            symbol ->
                PRIMES.contains(Definitions.name(symbol))
                    || symbol instanceof OpDefNode called
                        && called.getArity() > 0
                        && called.getBody() != null
                        && called.getLevel() == LevelConstants.ActionLevel);
  }

  private boolean isSpecified(String module) {
    return specs.stream().anyMatch(spec -> spec.specifies(module));
  }

  /** An edited copy of one of the models' modules is the user's too. */
  private boolean isUsers(String module) {
    return job.files().containsKey(module)
        && !isSpecified(module)
        && specs.stream().noneMatch(spec -> isShipped(spec, module, job));
  }
}

package dev.unfork.models.internal.reduction;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.Definitions;
import dev.unfork.models.internal.tlc.Config;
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
        specs.stream().filter(spec -> definitions.modules().stream().anyMatch(spec::has)).toList();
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
          .flatMap(spec -> Reductions.of(spec).without().keySet().stream())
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
        if (other != null && spec.has(Definitions.module(operator))) {
          // A part can use the modules above it, and may have a reduction of the same name.
          used.merge(
              Definitions.name(operator),
              other,
              (first, second) -> definitions.named(first).isPresent() ? first : second);
        }
      }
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
              if (reductions.containsKey(name)) {
                text.append("\nCONSTANT " + name + " <- " + other + "\n");
              }
            });
    return job.with(new Config(text.toString()));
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
    return List.copyOf(changes);
  }

  /** Such as a faster way to weigh equal stakes. */
  private boolean isReplacedByUs(String name) {
    String replacement = config.replacements().get(name);
    return replacement != null
        && definitions.all(replacement).stream()
            .noneMatch(operator -> isUsers(Definitions.module(operator)))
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

  private boolean isUsers(String module) {
    return job.files().containsKey(module) && specs.stream().noneMatch(spec -> spec.has(module));
  }
}

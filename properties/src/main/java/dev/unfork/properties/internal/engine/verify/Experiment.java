package dev.unfork.properties.internal.engine.verify;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.InputFile;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.check.Narrator;
import dev.unfork.models.internal.check.PlainNarrator;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.reduction.ReductionUse;
import dev.unfork.models.internal.tlc.Config;
import dev.unfork.models.internal.tlc.Lexer;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * One model to check: one of ours, perhaps with other constants, or a user's own.
 *
 * @param about what is checked, in a sentence
 * @param reaches the situations that the model it comes from gets to
 * @param states how many it is known to have, if it is one of ours as it stands
 */
public record Experiment(
    String name,
    String about,
    TlcJob job,
    Narrator narrator,
    List<String> reaches,
    OptionalLong states) {
  private static final int MOST_MODULES = 200;
  private static final OptionalLong UNPINNED = OptionalLong.empty();

  // Under a VIEW, another order of search may count a few states more or fewer.
  private static final double LEAST_SHARE = 0.95;

  /** A model of ours, or a variant in its model. */
  public static Experiment of(
      Specification spec, Manifest.Model model, Optional<Manifest.Variant> variant) {
    TlcJob job = variant.isPresent() ? spec.job(variant.get().in(model)) : spec.job(model);
    boolean pinned = variant.isEmpty() && job.sampling().isEmpty();
    OptionalLong states = pinned ? OptionalLong.of(model.states()) : UNPINNED;
    return new Experiment(
        model.name(), model.summary(), job, spec.narrator(), model.reaches(), states);
  }

  /**
   * A user's configuration. The modules beside it go before ours of the same name.
   *
   * @param fallback whose root module it is for, if there is none of its own name
   */
  public static Experiment of(
      Path file, Optional<Specification> fallback, List<Specification> all) {
    Config config = parsed(file, Config::new);
    String own = String.valueOf(file.getFileName()).replaceFirst("\\.cfg$", "");
    Map<String, String> beside = modulesBeside(file);
    String root =
        beside.containsKey(own) ? own : fallback.map(spec -> spec.manifest().module()).orElse("");
    if (!root.matches("\\w+")) {
      throw new BadInput(
          Text.format(
              "%s: there is no module %s.tla beside it, named in letters and digits; write one, or name the protocol whose models it is for",
              file, own));
    }
    Map<String, String> modules = new TreeMap<>();
    all.forEach(spec -> modules.putAll(spec.modules(spec.manifest().module())));
    modules.putAll(beside);
    List<String> words = List.of((root + " " + beside.getOrDefault(root, "")).split("\\b"));
    Optional<Narrator> extended =
        all.stream()
            .filter(spec -> words.contains(spec.manifest().module()))
            .findFirst()
            .map(Specification::narrator);
    TlcJob job = new TlcJob(root, modules, config.text(), Optional.empty(), false);
    return new Experiment(
        file.toString(), "module " + root, job, new PlainNarrator(extended), List.of(), UNPINNED);
  }

  /** The same with other constants, each given as NAME=VALUE. */
  public Experiment with(List<String> settings) {
    if (settings.isEmpty()) {
      return this;
    }
    String with = about + "; but with " + String.join(", ", settings);
    Narrator plain = new PlainNarrator(Optional.of(narrator));
    return new Experiment(name, with, Config.set(job, settings), plain, reaches, UNPINNED);
  }

  /** The same with any number of states, since its user may be editing it. */
  public Experiment unpinned() {
    return new Experiment(name, about, job, narrator, reaches, UNPINNED);
  }

  /** The same without those of our reductions that are argued only for our rules. */
  public Experiment unreduced(List<Specification> all) {
    Optional<ReductionUse> use = ReductionUse.of(job, all);
    if (use.isEmpty()) {
      String kept = "; with any reductions, since the bundled parser cannot read it";
      return new Experiment(name, about + kept, job, narrator, reaches, UNPINNED);
    }
    Set<String> used = use.get().used().keySet();
    String without = used.isEmpty() ? "" : "; without " + String.join(" and ", used);
    return new Experiment(
        name, about + without, use.get().unreduced(), narrator, reaches, UNPINNED);
  }

  /** The same with its invariants alone, which is all that a long check can judge. */
  public Experiment withoutProperties() {
    TlcJob plain = job.with(new Config(job.config()).withoutSections("PROPERT(Y|IES)"));
    return new Experiment(name, about, plain, narrator, reaches, states);
  }

  /** Judges a run of it. With nothing to check, it does not hold. */
  public ModelResult judge(TlcOutput output, List<Specification> all) {
    List<String> temporal = new Config(job.config()).temporalProperties();
    String ofLiveness = temporal.size() == 1 ? temporal.get(0) : "TemporalProperty";
    Optional<String> broken = output.refuted().or(() -> output.otherFailure(ofLiveness));
    if (broken.isEmpty()) {
      String trouble = trouble(output);
      return ModelResult.unrefuted(
          output.states(),
          trouble.isEmpty() ? ReductionUse.doubt(job, all).orElse("") : trouble,
          Set.of());
    }
    List<StoryLine> story = new ArrayList<>(narrator.tell(output.trace()));
    if (output.errors().stream().anyMatch(e -> e.startsWith("Temporal properties were violated"))) {
      String loop = "from here it stays, or goes round some of these states, for ever";
      story.add(new StoryLine(output.trace().size() - 1, "", loop));
    }
    return new ModelResult(Verdict.VIOLATED, output.states(), broken, story, "", Set.of());
  }

  private String trouble(TlcOutput output) {
    if (!output.passed()) {
      return output.trouble().replace("Model.cfg", name);
    }
    if (states.isPresent() && output.states() < LEAST_SHARE * states.getAsLong()) {
      return Text.format(
          "only %,d states where models.json expects %,d", output.states(), states.getAsLong());
    }
    return new Config(job.config()).properties().isEmpty()
        ? "the configuration has no INVARIANT and no PROPERTY"
        : "";
  }

  /** What the reader makes of a file. Its refusal gets the file's name. */
  private static <T> T parsed(Path file, Function<String, T> reader) {
    byte[] bytes = InputFile.read(file, "a module or a configuration");
    String text = new String(bytes, StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
    return BadInput.at(file.toString(), () -> reader.apply(text));
  }

  /** The texts of the modules in a file's folder, by name. */
  public static Map<String, String> modulesBeside(Path file) {
    Map<String, String> modules = new TreeMap<>();
    try (DirectoryStream<Path> siblings =
        Files.newDirectoryStream(file.toAbsolutePath().resolveSibling("."), "*.tla")) {
      for (Path module : siblings) {
        if (modules.size() == MOST_MODULES) {
          throw new BadInput(file + ": its folder may have at most " + MOST_MODULES + " modules");
        }
        String name = String.valueOf(module.getFileName());
        modules.put(
            name.replaceFirst("\\.tla$", ""),
            parsed(file.resolveSibling(name), Lexer::checkedModule));
      }
    } catch (IOException failure) {
      throw new BadInput(
          file + ": its folder cannot be read (" + AtomicFile.cause(failure) + ")", failure);
    }
    return modules;
  }
}

package dev.unfork.properties.internal.engine.verify;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.InputFile;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.check.Narrator;
import dev.unfork.models.internal.check.PlainNarrator;
import dev.unfork.models.internal.check.Specification;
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
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;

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

  // Under a VIEW, another order of search may count a few states more or fewer.
  private static final double LEAST_SHARE = 0.95;

  /** A model of ours, or a variant in its model. */
  public static Experiment of(
      Specification spec, Manifest.Model model, Optional<Manifest.Variant> variant) {
    TlcJob job =
        variant
            .map(
                entry ->
                    spec.job(
                        new Manifest.Variant(
                            entry.name(),
                            entry.profile(),
                            model.name(),
                            entry.replaces(),
                            entry.violates())))
            .orElseGet(() -> spec.job(model));
    return new Experiment(
        model.name(),
        model.summary(),
        job,
        spec.narrator(),
        model.reaches(),
        variant.isPresent() || job.sampling().isPresent()
            ? OptionalLong.empty()
            : OptionalLong.of(model.states()));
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
          file
              + ": there is no module "
              + own
              + ".tla beside it, named in letters and digits; write one, or name the protocol whose models it is for");
    }
    Map<String, String> modules = new TreeMap<>();
    all.forEach(spec -> modules.putAll(spec.modules(spec.manifest().module())));
    modules.putAll(beside);
    String extended = root + " " + beside.getOrDefault(root, "");
    Narrator narrator =
        all.stream()
            .filter(
                spec ->
                    Pattern.compile("\\b" + spec.manifest().module() + "\\b")
                        .matcher(extended)
                        .find())
            .findFirst()
            .<Narrator>map(spec -> new PlainNarrator(Optional.of(spec.narrator())))
            .orElse(new PlainNarrator(Optional.empty()));
    return new Experiment(
        file.toString(),
        "module " + root,
        new TlcJob(root, modules, config.text(), Optional.empty(), false),
        narrator,
        List.of(),
        OptionalLong.empty());
  }

  /** The same with other constants, each given as NAME=VALUE. */
  public Experiment with(List<String> settings) {
    return settings.isEmpty()
        ? this
        : new Experiment(
            name,
            about + "; but with " + String.join(", ", settings),
            Config.set(job, settings),
            new PlainNarrator(Optional.of(narrator)),
            reaches,
            OptionalLong.empty());
  }

  /** The same with any number of states, since its user may be editing it. */
  public Experiment unpinned() {
    return new Experiment(name, about, job, narrator, reaches, OptionalLong.empty());
  }

  /** Judges a run of it. With nothing to check, it does not hold. */
  public ModelResult judge(TlcOutput output) {
    List<String> temporal = new Config(job.config()).temporalProperties();
    Optional<String> broken =
        output
            .refuted()
            .or(
                () ->
                    output.otherFailure(
                        temporal.size() == 1 ? temporal.get(0) : "TemporalProperty"));
    if (broken.isPresent()) {
      List<StoryLine> story = new ArrayList<>(narrator.tell(output.trace()));
      if (output.errors().stream()
          .anyMatch(error -> error.startsWith("Temporal properties were violated"))) {
        story.add(
            new StoryLine(
                output.trace().size() - 1,
                "",
                "from here it stays, or goes round some of these states, for ever"));
      }
      return new ModelResult(Verdict.VIOLATED, output.states(), broken, story, "", Set.of());
    }
    String trouble = trouble(output);
    return new ModelResult(
        trouble.isEmpty() ? Verdict.HOLDS : Verdict.INCONCLUSIVE,
        output.states(),
        Optional.empty(),
        List.of(),
        trouble,
        Set.of());
  }

  private String trouble(TlcOutput output) {
    if (!output.passed()) {
      return output.trouble().replace("Model.cfg", name);
    }
    if (states.isPresent() && output.states() < LEAST_SHARE * states.getAsLong()) {
      return String.format(
          Locale.ROOT,
          "only %,d states where models.json expects %,d",
          output.states(),
          states.getAsLong());
    }
    return new Config(job.config()).properties().isEmpty()
        ? "the configuration has no INVARIANT and no PROPERTY"
        : "";
  }

  /** What the reader makes of a file. Its refusal gets the file's name. */
  private static <T> T parsed(Path file, Function<String, T> reader) {
    byte[] bytes = InputFile.read(file, "a module or a configuration");
    String text = new String(bytes, StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
    try {
      return reader.apply(text);
    } catch (BadInput refused) {
      throw new BadInput(file + ": " + refused.getMessage(), refused);
    }
  }

  private static Map<String, String> modulesBeside(Path file) {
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

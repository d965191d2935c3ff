package dev.unfork.cli;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.tla.Itf;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.models.internal.tlc.Config;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Behaviour;
import dev.unfork.properties.internal.engine.verify.Experiment;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Checks one model, and tells the result.
 *
 * @param variant if present, a violation is known to exist, and to find none is no verdict
 */
record OneModel(Experiment experiment, Optional<Protocol<?>> protocol, Optional<Variant> variant) {
  /**
   * Returns the exit status.
   *
   * @param seesReach whether that way of running TLC reports the situations that it gets to
   */
  int check(
      Function<TlcJob, TlcOutput> tlc,
      boolean seesReach,
      Output output,
      ReportOption report,
      Optional<Path> itf) {
    TlcOutput found = tlc.apply(experiment.job());
    ModelResult result = experiment.judge(found);
    Verdict verdict =
        variant.isPresent() && result.verdict() == Verdict.HOLDS
            ? Verdict.INCONCLUSIVE
            : result.verdict();
    protocol.ifPresent(named -> output.json().put("protocol", named.id()));
    variant.ifPresent(named -> output.json().put("variant", named.name()));
    output.json().put("model", experiment.name()).put("states", result.states());
    variant.ifPresent(named -> output.line(Stories.heading(named)));
    output.line("Model " + experiment.name() + ": " + experiment.about() + ".");
    List<String> setting = output.lastParagraph();
    output.line("");
    if (verdict == Verdict.VIOLATED) {
      String broken = result.property().orElseThrow();
      Stories.print(output, output.json(), "counterexample", result.counterexample(), false);
      output.line("");
      output.line(
          Text.format(
              "VIOLATED %s%s.",
              broken,
              known(broken)
                  .map(property -> " (" + property.source() + "): " + property.claim())
                  .orElse("")));
      String description =
          variant
                  .map(named -> "Variant " + named.name() + " violates ")
                  .orElse("A behaviour violates ")
              + broken
              + " in the model "
              + experiment.name();
      itf.ifPresent(
          file ->
              AtomicFile.write(
                  file,
                  Itf.of(experiment.job().module() + ".tla", description, found.trace())
                          .toPrettyString()
                      + "\n"));
    } else if (verdict == Verdict.HOLDS) {
      if (seesReach) {
        warnOfMissed(found.notReached(experiment.reaches()), output);
      } else {
        output.line("A long check does not measure which situations were reached.");
      }
      holds(found, output);
    } else {
      String note =
          result.verdict() == Verdict.HOLDS
              ? "TLC found no violation in " + experiment.name()
              : result.trouble();
      output.json().put("note", note);
      output.line("INCONCLUSIVE: " + note + ".");
    }
    report.write(
        output,
        () ->
            page(
                new Report(
                    "A model check" + protocol.map(named -> " of " + named.id()).orElse(""),
                    setting,
                    verdict,
                    output.lastParagraph()),
                verdict,
                result,
                found.trace()));
    return output.finish(verdict, result.property());
  }

  private static void warnOfMissed(List<String> missed, Output output) {
    missed.forEach(output.json().putArray("notReached")::add);
    if (!missed.isEmpty()) {
      output.line(
          "No behaviour got to: "
              + String.join(", ", missed)
              + ". Some properties may have had nothing to judge.");
    }
  }

  private void holds(TlcOutput found, Output output) {
    output.line(
        Text.format(
            "HOLDS in %s %,d states: %s.",
            experiment.job().sampling().isPresent() ? "a SAMPLE of" : "all",
            found.states(),
            String.join(" ", checked())));
  }

  private Report page(Report page, Verdict verdict, ModelResult result, List<TlaValue> states) {
    Set<String> names = new LinkedHashSet<>(result.property().stream().toList());
    names.addAll(checked());
    for (String name : names) {
      // TLC stops at the first violation, and so says nothing of the others.
      String status =
          result.property().equals(Optional.of(name))
              ? "violated"
              : verdict == Verdict.HOLDS ? "holds" : "undecided";
      page.add(
          name,
          status,
          known(name).map(property -> property.source() + ": " + property.claim()).orElse(""),
          "");
    }
    if (verdict == Verdict.VIOLATED && !states.isEmpty()) {
      page.mark(states.size() - 1, result.property().orElseThrow());
      page.show(
          Behaviour.sketch(
              states, experiment.narrator(), new Config(experiment.job().config()).plain()),
          "step");
    }
    return page;
  }

  private List<String> checked() {
    return new Config(experiment.job().config()).properties();
  }

  private Optional<Property> known(String name) {
    return protocol.flatMap(
        named ->
            named.properties().stream()
                .filter(property -> property.name().equals(name))
                .findFirst());
  }
}

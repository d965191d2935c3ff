package dev.unfork.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.AtomicFile;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.ModelResult;
import dev.unfork.models.internal.reduction.ReductionUse;
import dev.unfork.models.internal.tla.Itf;
import dev.unfork.models.internal.tlc.Config;
import dev.unfork.models.internal.tlc.TlcOutput;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Behaviour;
import dev.unfork.properties.internal.engine.verify.Experiment;
import dev.unfork.properties.internal.protocols.Protocols;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Tells what TLC has found in one model.
 *
 * @param variant if present, a violation is known to exist, and to find none is no verdict
 */
record OneModel(
    Experiment experiment,
    Optional<Protocol<?>> protocol,
    Optional<Variant> variant,
    TlcOutput found,
    Output output) {
  /**
   * Returns the exit status.
   *
   * @param seesReach whether that way of running TLC reports the situations that it gets to
   */
  int tell(boolean seesReach, ReportOption report, Optional<Path> itf) {
    ModelResult judged = experiment.judge(found, Protocols.specifications());
    ModelResult result = variant.isPresent() ? judged.ofVariantIn(experiment.name()) : judged;
    protocol.ifPresent(named -> output.put("protocol", named.id()));
    Stories.print(output, variant);
    output.put("model", experiment.name()).put("states", result.states());
    output.say("Model %s: %s.", experiment.name(), experiment.about());
    List<String> setting = output.lastParagraph().stream().skip(variant.stream().count()).toList();
    output.line("");
    if (result.verdict() == Verdict.VIOLATED) {
      violated(result, itf);
    } else if (result.verdict() == Verdict.HOLDS) {
      holds(seesReach);
    } else {
      output.put("note", result.trouble());
      output.say("INCONCLUSIVE: %s.", result.trouble());
    }
    report.write(output, () -> page(setting, result));
    return output.finish(result.verdict(), result.property());
  }

  private void violated(ModelResult result, Optional<Path> itf) {
    String broken = result.property().orElseThrow();
    Stories.print(output, output.json(), "counterexample", result.counterexample(), false);
    output.line("");
    output.say(
        "VIOLATED %s%s.",
        broken,
        known(broken)
            .map(p -> " (" + p.source() + "): the run breaks the claim \"" + p.claim() + "\"")
            .orElse(""));
    if (itf.isPresent()) {
      String subject = variant.map(named -> "Variant " + named.name()).orElse("A behaviour");
      String description = subject + " violates " + broken + " in the model " + experiment.name();
      JsonNode json = Itf.of(experiment.job().module() + ".tla", description, found.trace());
      AtomicFile.write(itf.get(), json.toPrettyString() + "\n");
    }
  }

  private void holds(boolean seesReach) {
    if (seesReach) {
      warnOfMissed(found.notReached(experiment.reaches()));
    } else {
      output.line("A long check does not measure which situations were reached.");
    }
    List<String> own =
        ReductionUse.of(experiment.job(), Protocols.specifications())
            .map(ReductionUse::unforeseenProperties)
            .orElse(List.of());
    if (!own.isEmpty()) {
      output.put("underReductions", own);
      output.say(
          "The model's reductions may leave out what %s can tell apart. Confirm with --unreduced.",
          String.join(" and ", own));
    }
    String share = experiment.job().sampling().isPresent() ? "a SAMPLE of" : "all";
    output.say("HOLDS in %s %,d states: %s.", share, found.states(), String.join(" ", checked()));
  }

  private void warnOfMissed(List<String> missed) {
    output.put("notReached", missed);
    if (!missed.isEmpty()) {
      output.say(
          "No behaviour got to: %s. Some properties may have had nothing to judge.",
          String.join(", ", missed));
    }
  }

  private Report page(List<String> setting, ModelResult result) {
    String title = "A model check" + protocol.map(named -> " of " + named.id()).orElse("");
    Report page = new Report(title, setting, result.verdict(), output.lastParagraph());
    variant.ifPresent(page::variant);
    Set<String> names = new LinkedHashSet<>(result.property().stream().toList());
    names.addAll(checked());
    // TLC stops at the first violation, and so says nothing of the others.
    String others = result.verdict() == Verdict.HOLDS ? "holds" : "undecided";
    for (String name : names) {
      String status = result.property().equals(Optional.of(name)) ? "violated" : others;
      page.add(name, status, known(name), "");
    }
    if (result.verdict() == Verdict.VIOLATED && !found.trace().isEmpty()) {
      page.mark(found.trace().size() - 1, result.property().orElseThrow());
      String config = new Config(experiment.job().config()).plain();
      page.show(Behaviour.sketch(found.trace(), experiment.narrator(), config), "step");
    }
    return page;
  }

  private List<String> checked() {
    return new Config(experiment.job().config()).properties();
  }

  private Optional<Property> known(String name) {
    return protocol.flatMap(named -> named.traceFormat().property(name));
  }
}

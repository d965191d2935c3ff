package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.attack.ProgramCampaign;
import dev.unfork.properties.internal.engine.attack.Replay;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.ProgramScenario;
import dev.unfork.properties.internal.engine.scenario.ScenarioWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** What {@code fuzz} and {@code run} say of a user's program. */
record ProgramAnswer(
    Protocol<?> protocol, ProgramOptions program, Output output, ReportOption report) {
  private static final int INPUTS_SHOWN = 12;
  private static final int QUOTED_CHARS = 400;

  /** Shows a campaign's failure, or else what it reached, and returns the exit status. */
  int ofCampaign(ProgramCampaign campaign, ProgramCampaign.Result result, Optional<Path> out) {
    output.put("protocol", protocol.id()).put("seed", campaign.seed()).put("runs", result.runs());
    if (result.fault().isPresent()) {
      String run =
          result.reach().isEmpty()
              ? ""
              : "in the run with seed " + (campaign.seed() + result.runs()) + ", ";
      return noVerdict(run, result.fault().get());
    } else if (result.failure().isEmpty()) {
      return showReach(campaign.seed(), result);
    }
    ProgramCampaign.Failure failure = result.failure().get();
    output.json().put("failingSeed", failure.seed());
    report.seeded(failure.seed());
    // With many processes this can take minutes, and the seed is enough to see the run.
    output
        .errors()
        .println(
            Text.format(
                "%s: the run with seed %s fails; shrinking it", protocol.id(), failure.seed()));
    Replay replay;
    try {
      replay = Replay.shrunk(campaign.workload(), campaign.pools(), failure);
    } catch (ProgramFailure fault) {
      return noVerdict("in the run with seed " + failure.seed() + ", ", fault);
    }
    String what =
        replay.run().violation().map(it -> "broke " + it.property().name()).orElse("ended a node");
    output.say(
        "Run %s (seed %s) %s. Shrunk, it goes like this.", failure.run(), failure.seed(), what);
    output.line("");
    String description = "It " + what + ". Shrunk from seed " + failure.seed() + ".";
    Supplier<Report> page = show(replay, List.of(description));
    String text = ScenarioWriter.text(new ProgramScenario(protocol, description, replay.plan()));
    FailureFile.save(
        output, out, protocol.id() + "-program-" + failure.seed() + ".json", text, program.words());
    report.write(output, page);
    return finish(replay);
  }

  /** Plays and shows one run, and returns the exit status. */
  int ofRun(String source, Supplier<Replay> play, Optional<Path> trace) {
    output.put("protocol", protocol.id());
    try {
      Replay replay = BadInput.at(source, play);
      trace.ifPresent(
          file -> AtomicFile.write(file, replay.run().trace().text(replay.run().lacking())));
      report.write(output, show(replay, List.of()));
      return finish(replay);
    } catch (ProgramFailure fault) {
      return noVerdict("", fault);
    }
  }

  /** Adds what a program did wrong, after some words that end with "the program". */
  static void showFailure(Output output, String lead, ProgramFailure failure) {
    output
        .put("note", "the program " + failure.getMessage())
        .put("stderr", failure.standardError());
    output.line(lead + failure.getMessage() + ".");
    List<String> inputs = failure.lastInputs().lines().toList();
    if (!inputs.isEmpty()) {
      output.line("Its last inputs were:");
      inputs
          .subList(Math.max(0, inputs.size() - INPUTS_SHOWN), inputs.size())
          .forEach(line -> output.line("  " + Text.cut(line, QUOTED_CHARS)));
      output.lines(failure.errorLines());
    }
  }

  private int noVerdict(String where, ProgramFailure fault) {
    showFailure(output, "INCONCLUSIVE: " + where + "the program ", fault);
    List<String> said = output.lastParagraph();
    report.write(output, () -> new Report(title(), List.of(), Verdict.INCONCLUSIVE, said));
    return output.finish(Verdict.INCONCLUSIVE);
  }

  /** Prints the run, and returns its page. */
  private Supplier<Report> show(Replay replay, List<String> preface) {
    Stories.print(output, replay.story(), replay.verdict());
    output.put(
        "notJudged", replay.run().lacking().stream().map(it -> it.property().name()).toList());
    replay.run().death().ifPresent(death -> output.put("stderr", death.failure().standardError()));
    replay.doubt().ifPresent(why -> output.put("note", why));
    replay.doubt().ifPresent(why -> output.line("INCONCLUSIVE: " + why + "."));
    List<String> conclusion = output.lastParagraph();
    return () ->
        Report.of(title(), preface, replay.story(), replay.sketch(), replay.verdict(), conclusion);
  }

  private int finish(Replay replay) {
    return output.finish(
        replay.verdict(), replay.run().violation().map(it -> it.property().name()));
  }

  private int showReach(long seed, ProgramCampaign.Result result) {
    Table reach = new Table().row("runs", "got to");
    ObjectNode goals = output.json().putObject("reach");
    result
        .reach()
        .forEach((goal, count) -> reach.row(goals.put(goal, count).path(goal).asText(), goal));
    Table shapes = new Table().row("sent", "altered", "kind of message");
    ArrayNode kinds = output.json().putArray("shapes");
    result
        .seen()
        .forEach(
            (kind, count) -> {
              shapes.row(count.toString(), Long.toString(result.mutated(kind)), kind);
              kinds
                  .addObject()
                  .put("kind", kind)
                  .put("seen", count)
                  .put("mutated", result.mutated(kind));
            });
    Table properties = new Table().row("runs", "kept");
    ObjectNode held = output.json().putObject("held");
    result
        .held()
        .forEach(
            (property, count) -> {
              String why = count > 0 ? "" : " was not judged: " + result.whyNotJudged(property);
              properties.row(count.toString(), property.name() + why);
              held.put(property.name(), count);
            });
    String extent =
        Text.format(
            "%s random runs of the program as %s, from seed %s.",
            result.runs(), protocol.id(), seed);
    output.line(extent);
    for (Table table : List.of(reach, shapes, properties)) {
      output.line("");
      output.table(table);
    }
    result.trouble().ifPresent(why -> output.put("note", why));
    Verdict verdict = result.trouble().isEmpty() ? Verdict.HOLDS : Verdict.INCONCLUSIVE;
    String conclusion =
        result
            .trouble()
            .map(why -> "INCONCLUSIVE: " + why + ".")
            .orElse("HOLDS in these runs: no promised property was broken.");
    output.line("");
    output.line(conclusion);
    report.write(
        output,
        () ->
            new Report(title(), List.of(extent), verdict, List.of(conclusion))
                .table("The hard cases", List.of(Report.HARD_CASES), reach)
                .table("The messages", shapes)
                .table("The properties", properties));
    return output.finish(verdict);
  }

  private String title() {
    return "A program as " + protocol.id();
  }
}

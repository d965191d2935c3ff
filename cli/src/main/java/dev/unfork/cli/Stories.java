package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.report.Story;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Prints the steps of a run. */
final class Stories {
  private record Group(long first, long last, List<String> actors, String text) {}

  private Stories() {}

  /**
   * Adds the steps to the text and to the JSON.
   *
   * @param condensed whether to join the same step of several parties even across timeslots
   */
  static void print(
      Output output, ObjectNode json, String field, List<StoryLine> steps, boolean condensed) {
    ArrayNode array = json.putArray(field);
    steps.forEach(
        step ->
            array
                .addObject()
                .put("time", step.time())
                .put("actor", step.actor())
                .put("text", step.text()));
    Table table = new Table();
    for (Group group : group(steps, condensed)) {
      String time =
          group.first == group.last ? "t=" + group.first : "t=" + group.first + "-" + group.last;
      table.row(
          time,
          String.join(
              " ",
              group.actors.stream()
                  .sorted(Comparator.comparingInt(String::length).thenComparing(name -> name))
                  .toList()),
          group.text);
    }
    output.lines(table.lines("  "));
  }

  // A step joins an earlier group only if that keeps each party's own steps in their order.
  private static List<Group> group(List<StoryLine> steps, boolean condensed) {
    List<Group> groups = new ArrayList<>();
    for (StoryLine step : steps) {
      int at = groups.size() - 1;
      while (at >= 0
          && !groups.get(at).actors.contains(step.actor())
          && !groups.get(at).text.equals(step.text())) {
        at--;
      }
      boolean joins =
          at >= 0
              && !groups.get(at).actors.contains(step.actor())
              && (condensed || groups.get(at).last == step.time());
      if (joins) {
        Group group = groups.get(at);
        group.actors.add(step.actor());
        groups.set(at, new Group(group.first, step.time(), group.actors, group.text));
      } else {
        groups.add(
            new Group(
                step.time(), step.time(), new ArrayList<>(List.of(step.actor())), step.text()));
      }
    }
    return groups;
  }

  /** Adds a whole simulated run: setting, steps, summary and findings. */
  static void print(Output output, Story story) {
    RunResult result = story.result();
    output.lines(story.setting());
    output.line("");
    print(output, output.json(), "steps", story.steps(), result.violations().isEmpty());
    output.line("");
    output.lines(story.summary());
    story.summary().stream().map(String::strip).forEach(output.json().putArray("summary")::add);
    ArrayNode findings = output.json().putArray("properties");
    result.findings().forEach(finding -> add(findings, finding));
    result.outsideGuarantee().ifPresent(reason -> output.json().put("outsideGuarantee", reason));
    output.line("");
    printFindings(output, result);
  }

  static String heading(Variant variant) {
    return "Variant " + variant.name() + ": " + variant.change() + ".";
  }

  /** Adds a finding to the JSON. */
  static ObjectNode add(ArrayNode findings, Finding finding) {
    ObjectNode entry =
        findings
            .addObject()
            .put("name", finding.property().name())
            .put("status", finding.status().toString());
    finding.breach().ifPresent(breach -> entry.put("breach", breach));
    return entry;
  }

  private static void printFindings(Output output, RunResult result) {
    result
        .outsideGuarantee()
        .ifPresent(reason -> output.line("OUTSIDE THE GUARANTEE: " + reason + "."));
    for (Finding finding : result.findings()) {
      String name = finding.property().name();
      if (finding.status() == Finding.Status.VIOLATED) {
        output.line("VIOLATED " + name + ": " + finding.breach().orElse("") + ".");
      } else if (finding.status() == Finding.Status.UNDECIDED) {
        output.line("UNDECIDED " + name + ": the run ended before its deadline.");
      } else if (finding.breach().isPresent()) {
        output.line("  Broken, but not promised: " + name + ": " + finding.breach().get() + ".");
      }
    }
    if (result.verdict() == Verdict.HOLDS) {
      List<String> excused =
          result.findings().stream()
              .filter(f -> f.status() == Finding.Status.NOT_PROMISED)
              .map(f -> f.property().name())
              .toList();
      int held = result.findings().size() - excused.size();
      output.line(
          Text.format(
              "HOLDS: %s properties%s",
              held,
              excused.isEmpty()
                  ? "."
                  : "; not promised here: " + String.join(", ", excused) + "."));
    }
  }
}

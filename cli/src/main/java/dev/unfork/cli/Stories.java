package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.report.Story;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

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
    for (StoryLine step : steps) {
      array
          .addObject()
          .put("time", step.time())
          .put("actor", step.actor())
          .put("text", step.text());
    }
    Table table = new Table();
    for (Group group : group(steps, condensed)) {
      String time = "t=" + group.first + (group.first == group.last ? "" : "-" + group.last);
      group.actors.sort(Comparator.comparingInt(String::length).thenComparing(name -> name));
      table.row(time, String.join(" ", group.actors), group.text);
    }
    output.table(table);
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
        List<String> actors = new ArrayList<>(List.of(step.actor()));
        groups.add(new Group(step.time(), step.time(), actors, step.text()));
      }
    }
    return groups;
  }

  /** Adds a whole simulated run: setting, steps, summary and findings. */
  static void print(Output output, Story story) {
    print(output, story, story.result().verdict());
  }

  /** The same for a run whose verdict rests on more than its findings. */
  static void print(Output output, Story story, Verdict verdict) {
    RunResult result = story.result();
    output.lines(story.setting());
    output.line("");
    print(output, output.json(), "steps", story.steps(), result.violations().isEmpty());
    output.line("");
    output.lines(story.summary());
    story.summary().stream().map(String::strip).forEach(output.json().putArray("summary")::add);
    ArrayNode findings = output.json().putArray("properties");
    result.findings().forEach(finding -> add(findings, finding));
    result.outsideGuarantee().ifPresent(reason -> output.put("outsideGuarantee", reason));
    output.line("");
    printFindings(output, result, verdict);
  }

  /** Names the protocol's variant, if there is one. */
  static void print(Output output, Optional<Variant> variant) {
    variant.ifPresent(named -> output.put("variant", named.name()));
    variant.ifPresent(named -> output.line(heading(named)));
  }

  static String heading(Variant variant) {
    return "Variant " + variant.name() + ": " + variant.change() + ".";
  }

  /** Adds a finding to the JSON. */
  static ObjectNode add(ArrayNode findings, Finding finding) {
    ObjectNode entry = findings.addObject();
    entry.put("name", finding.property().name()).put("status", finding.status().toString());
    finding.breach().ifPresent(breach -> entry.put("breach", breach));
    return entry;
  }

  private static void printFindings(Output output, RunResult result, Verdict verdict) {
    result.outsideGuarantee().ifPresent(why -> output.say("OUTSIDE THE GUARANTEE: %s.", why));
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
    if (verdict == Verdict.HOLDS) {
      List<String> excused =
          result.with(Finding.Status.NOT_PROMISED).stream().map(f -> f.property().name()).toList();
      String apart = excused.isEmpty() ? "" : "; not promised here: " + String.join(", ", excused);
      output.say("HOLDS: %s properties%s.", result.findings().size() - excused.size(), apart);
    }
  }
}

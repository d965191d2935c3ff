package dev.unfork.properties.internal.engine.report;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.properties.internal.engine.judge.RunResult;
import java.util.ArrayList;
import java.util.List;

/**
 * One run in words.
 *
 * @param setting who takes part, and under which parameters
 * @param summary what came of it
 */
public record Story(
    List<String> setting, List<StoryLine> steps, List<String> summary, RunResult result) {
  /** All of it as plain text, with each violation at the end. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(setting);
    lines.add("");
    steps.forEach(
        step -> lines.add(Text.format("  t=%-4s %-3s %s", step.time(), step.actor(), step.text())));
    lines.add("");
    lines.addAll(summary);
    result
        .violations()
        .forEach(
            broken ->
                lines.add(
                    "VIOLATED "
                        + broken.property().name()
                        + ": "
                        + broken.breach().orElse("")
                        + "."));
    return lines;
  }
}

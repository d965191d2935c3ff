package dev.unfork.properties.internal.engine.report;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.properties.internal.engine.judge.RunResult;
import java.util.List;

/**
 * One run in words.
 *
 * @param setting who takes part, and under which parameters
 * @param summary what came of it
 */
public record Story(
    List<String> setting, List<StoryLine> steps, List<String> summary, RunResult result) {}

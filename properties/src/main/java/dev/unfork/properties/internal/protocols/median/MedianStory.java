package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Value;
import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.properties.internal.engine.harness.Probe;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a run of the median rule, a window at a time. */
final class MedianStory
    implements Monitor<Fact>, ServerObserver, Simulation.Narration<Fact, ServerObserver> {
  private final Setup setup;
  private final List<StoryLine> lines = new ArrayList<>();
  private final Map<PartyId, Log> logs = new HashMap<>();
  private String ending = "";

  MedianStory(Setup setup) {
    this.setup = setup;
  }

  @Override
  public Probe<Fact, ServerObserver> probe() {
    return new Probe<>(this, List.of(this));
  }

  @Override
  public List<String> setting() {
    return List.of(
        Text.format(
            "%,d servers run the (%d, %d)-median rule, in windows of %d rounds. A command is client/number/payload.",
            setup.servers(),
            setup.sampling().requests(),
            setup.sampling().replies(),
            setup.rounds()));
  }

  @Override
  public List<StoryLine> lines() {
    return lines;
  }

  @Override
  public List<String> summary() {
    Map<String, Long> counts =
        logs.values().stream()
            .collect(Collectors.groupingBy(Breaches::show, TreeMap::new, Collectors.counting()));
    if (logs.size() < setup.servers()) {
      counts.merge(Breaches.show(Log.empty()), (long) setup.servers() - logs.size(), Long::sum);
    }
    List<String> summary = new ArrayList<>();
    counts.forEach(
        (log, count) ->
            summary.add(Text.format("In the end, %,d servers have committed %s.", count, log)));
    return summary;
  }

  @Override
  public void boundary(
      long round,
      List<RecoveringServer<LoggedBalances>> before,
      List<RecoveringServer<LoggedBalances>> after) {
    Outcome outcome = new Outcome(before, after);
    String pending = precommitted(", with %s pre-committed", outcome.logsAfter());
    if (outcome.kept() > 0) {
      String committed = precommitted(" and commit %s", outcome.logsBefore());
      ending = Text.format("%,d keep their logs%s%s", outcome.kept(), committed, pending);
    } else if (outcome.reset() != 0) {
      ending = Text.format("%,d reset to a checkpoint%s", outcome.reset(), pending);
    } else {
      ending = "no log is left";
    }
    ending += outcome.kept() == 0 && outcome.advances() ? ", and commit more than anyone had" : "";
    ending += outcome.versions() > 1 ? ", or another version" : "";
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Submitted submitted) {
      String client = submitted.correct() ? "a client" : "a Byzantine client";
      lines.add(new StoryLine(time, "", client + " sends " + submitted.command()));
    } else if (fact instanceof Fact.Executed executed) {
      executed.servers().forEach(server -> logs.put(server, executed.log()));
    } else if (fact instanceof Fact.Window window) {
      String blocked =
          window.blocked() == 0
              ? "none blocked"
              : "up to " + -Math.floorDiv(-100 * window.blocked(), setup.servers()) + "% blocked";
      String text = Text.format("window %s, %s: %s", time / setup.rounds(), blocked, ending);
      lines.add(new StoryLine(time, "", text));
    }
  }

  /** What the first of these logs has pre-committed, in a phrase; empty if that is nothing. */
  private static String precommitted(String phrase, Stream<Value<LoggedBalances>> logs) {
    return logs.findFirst()
        .map(Value::precommitted)
        .filter(entries -> !entries.isEmpty())
        .map(entries -> phrase.formatted(entries.map(MedianStory::name).mkString(" ")))
        .orElse("");
  }

  private static String name(Entry entry) {
    String slot = entry.command().client() + "/" + entry.command().sequence();
    return entry.command().payload().isEmpty() ? slot + " (null)" : slot;
  }
}

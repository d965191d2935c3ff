package dev.unfork.properties.internal.protocols.wrapper.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.protocols.wrapper.monitor.History.Era;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What came of each recovery of a run. */
public record Summary(History history) {

  /** A few sentences. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Era era : history.eras) {
      if (!era.began.isEmpty()) {
        String guilty = era.guilty.isEmpty() ? "nobody was" : Names.of(era.guilty);
        lines.add(
            Text.format(
                "Fork %s came to light at t=%s, with %s proven guilty.",
                era.number, era.firstBegan, guilty));
        lines.addAll(outcome(era));
      }
    }
    Set<Log> logs =
        new LinkedHashSet<>(history.standings.stream().map(standing -> standing.log).toList());
    lines.add(
        logs.size() == 1
            ? "In the end every correct log is " + logs.iterator().next() + "."
            : history.standings.stream()
                .map(s -> s.party + " " + s.log)
                .collect(Collectors.joining(", ", "In the end the logs differ: ", ".")));
    return lines;
  }

  private List<String> outcome(Era era) {
    String bound =
        history.allowance(era)
            + " (view "
            + era.firstCorrectView
            + " had the first correct leader)";
    if (!isOver(era)) {
      List<PartyId> stuck =
          history.conditions.correct().stream().filter(p -> !era.ended.containsKey(p)).toList();
      return List.of(
          "  " + Names.of(stuck) + " never restarted; the bound in timeslots was " + bound + ".");
    }
    Era next = history.era(era.number + 1);
    String removed = Names.of(era.committee.members().removeAll(next.committee.members()));
    String lost =
        era.abandoned.stream()
            .flatMap(log -> log.after(log.commonPrefix(next.genesis).length()).toJavaStream())
            .map(Transaction::payload)
            .distinct()
            .collect(Collectors.joining(" "));
    return List.of(
        Text.format(
            "  Removed: %s. New genesis: %s. Rolled back: %s.",
            removed.isEmpty() ? "nobody" : removed,
            next.genesis,
            lost.isEmpty() ? "nothing" : lost),
        "  Recovery took " + duration(era) + " timeslots, against a bound of " + bound + ".");
  }

  private boolean isOver(Era era) {
    return era.ended.size() == history.standings.size();
  }

  private static long duration(Era era) {
    return Collections.max(era.ended.values()) - era.firstBegan;
  }
}

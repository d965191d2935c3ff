package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.protocols.wrapper.History.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What came of each recovery of a run. */
record Summary(History history) {

  /** A few sentences. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Run run : history.runs) {
      if (!run.began.isEmpty()) {
        String guilty = run.guilty.isEmpty() ? "nobody was" : Names.of(run.guilty);
        lines.add(
            Text.format(
                "Fork %s came to light at t=%s, with %s proven guilty.",
                run.number, run.firstBegan, guilty));
        lines.addAll(outcome(run));
      }
    }
    Set<Log> logs =
        new LinkedHashSet<>(history.statuses.stream().map(status -> status.log).toList());
    lines.add(
        logs.size() == 1
            ? "In the end every correct log is " + logs.iterator().next() + "."
            : history.statuses.stream()
                .map(s -> s.party + " " + s.log)
                .collect(Collectors.joining(", ", "In the end the logs differ: ", ".")));
    return lines;
  }

  private List<String> outcome(Run run) {
    String bound =
        Text.format(
            "%s (view %s had the first correct leader)",
            history.allowance(run), history.firstCorrectView(run));
    List<PartyId> stuck = history.correctBut(run.ended);
    if (!stuck.isEmpty()) {
      return List.of(
          "  " + Names.of(stuck) + " never restarted; the bound in timeslots was " + bound + ".");
    }
    long duration = Collections.max(run.ended.values()) - run.firstBegan;
    Run next = history.run(run.number + 1);
    String removed = Names.of(run.committee.members().removeAll(next.committee.members()));
    String lost =
        run.abandoned.stream()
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
        "  Recovery took " + duration + " timeslots, against a bound of " + bound + ".");
  }
}

package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.conflict;
import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.plus;
import static dev.unfork.properties.internal.predicates.Logic.retracts;
import static dev.unfork.properties.internal.predicates.Logic.some;
import static dev.unfork.properties.internal.predicates.Logic.where;

import java.util.List;

/** When each property of a ledger is broken. */
final class LedgerPredicates {
  private LedgerPredicates() {}

  static List<Opinion> of(Trace trace) {
    List<Line> finalized = trace.events("finalized");
    List<List<String>> logs = plus(each(finalized, Line::log), trace.genesis());
    boolean promised = 3 * trace.stake(trace.faulty()) < trace.stake(trace.parties());
    boolean retracted = retracts(finalized, trace.genesis());
    return List.of(
        Opinion.of("Safety", conflict(logs), promised),
        Opinion.of("LogsGrow", retracted, promised),
        Opinion.of("NoDuplicates", some(logs, Logic::repeats), promised),
        // The claim does not say whether what was finalized and then retracted is owed again.
        Opinion.of(
                "Liveness",
                some(trace.events("submitted"), given -> isLate(trace, given)),
                promised)
            .withDeadlines()
            .exactUnless(retracted));
  }

  private static boolean isLate(Trace trace, Line given) {
    long due = Math.max(given.time(), trace.gst()) + trace.header().number("deadline", Trace.NEVER);
    List<Line> inTime =
        where(
            trace.events("finalized"),
            line -> line.time() <= due && line.log().contains(given.transaction()));
    return due <= trace.end()
        && !trace.genesis().contains(given.transaction())
        && !each(inTime, Line::party).containsAll(trace.correct());
  }
}

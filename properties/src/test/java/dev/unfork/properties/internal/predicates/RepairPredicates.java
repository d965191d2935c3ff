package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.commonPrefix;
import static dev.unfork.properties.internal.predicates.Logic.conflict;
import static dev.unfork.properties.internal.predicates.Logic.differ;
import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.isPrefix;
import static dev.unfork.properties.internal.predicates.Logic.last;
import static dev.unfork.properties.internal.predicates.Logic.logBefore;
import static dev.unfork.properties.internal.predicates.Logic.plus;
import static dev.unfork.properties.internal.predicates.Logic.retracts;
import static dev.unfork.properties.internal.predicates.Logic.some;
import static dev.unfork.properties.internal.predicates.Logic.someTwo;
import static dev.unfork.properties.internal.predicates.Logic.where;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** When each property of branch repair is broken. */
final class RepairPredicates {
  private final Trace trace;
  private final List<String> correct;
  private final List<Line> finalized;
  private final List<Line> strong;
  private final List<Line> adopted;
  private final List<Line> fetched;

  /** f + 1. */
  private final int third;

  private RepairPredicates(Trace trace) {
    this.trace = trace;
    this.correct = trace.correct();
    this.finalized = trace.events("finalized");
    this.strong = trace.events("strongly-finalized");
    this.adopted = trace.events("adopted");
    this.fetched = trace.events("fetched");
    this.third = (trace.parties().size() - 1) / 3 + 1;
  }

  static List<Opinion> of(Trace trace) {
    return new RepairPredicates(trace).opinions();
  }

  private List<Opinion> opinions() {
    int faulty = trace.faulty().size();
    boolean detects = correct.size() >= 2;
    boolean ordinary = detects && faulty < third;
    // Replicas that only detect faults do not run Algorithm 1, so its monitors are off.
    boolean off = trace.header().flag("detectionOnly");
    boolean repairs = detects && !off;
    boolean withinBound = repairs && faulty <= trace.header().number("mostFaulty");
    boolean belowTwoThirds = repairs && 3 * faulty < 2 * trace.parties().size();
    boolean alive = withinBound && belowTwoThirds && (faulty == 0 || trace.header().flag("alive"));
    List<Line> settled = trace.events("settled");
    return List.of(
        Opinion.of("Safety", conflict(each(finalized, Line::log)), ordinary),
        Opinion.of("Liveness", some(settled, rest -> leavesOut(finalized, rest)), ordinary),
        Opinion.of(
                "StrongSafety",
                conflict(each(strong, Line::log))
                    || retracts(strong, List.of())
                    || some(finalized, this::leavesStrongLog)
                    || some(settled, this::hasNotCaughtUp),
                withinBound)
            .exactUnless(off),
        Opinion.of(
                "OneEndorsement",
                someTwo(trace.events("voted"), RepairPredicates::endorseRivals),
                repairs)
            .exactUnless(off),
        Opinion.of("OneOrder", !canBeOrdered(trace.events("preferred")), repairs).exactUnless(off),
        Opinion.of(
            "Convergence",
            some(settled, rest -> differ(logsAt(adopted, rest)) || differ(logsAt(finalized, rest))),
            alive),
        Opinion.of("ForkExpels", some(settled, this::expelsAmiss), alive),
        Opinion.of("StrongLiveness", some(settled, rest -> leavesOut(strong, rest)), alive)
            .exactUnless(off),
        Opinion.of(
            "TwoEliminations",
            some(adopted, line -> line.number("eliminations") > 2),
            belowTwoThirds),
        Opinion.of("RetrievalRounds", some(fetched, this::isOneRoundTooMany), repairs)
            .exactUnless(off),
        Opinion.of(
            "Completeness",
            some(
                settled,
                rest ->
                    hasForked(rest)
                        && some(correct, party -> convicted(party, rest).size() < third)),
            detects),
        Opinion.of(
            "Soundness",
            some(
                trace.events("accused", "adopted"),
                line ->
                    some(
                        plus(line.fields().texts("expelled"), line.fields().text("culprit")),
                        correct::contains)),
            detects));
  }

  private List<List<String>> logsAt(List<Line> lines, Line settled) {
    return each(correct, party -> logBefore(settled.by(party), lines, List.of()));
  }

  private boolean leavesOut(List<Line> commits, Line settled) {
    List<String> given =
        each(where(trace.events("submitted"), line -> line.precedes(settled)), Line::transaction);
    return some(logsAt(commits, settled), log -> !log.containsAll(given));
  }

  // To be still behind the strong log is no breach.
  private boolean leavesStrongLog(Line commit) {
    List<String> kept = logBefore(commit, strong, List.of());
    return conflict(kept, commit.log())
        || !isPrefix(commonPrefix(kept, logBefore(commit, finalized, List.of())), commit.log());
  }

  // A replica may strongly commit first and catch up afterwards, but by the time that all has
  // settled.
  private boolean hasNotCaughtUp(Line settled) {
    return some(
        correct,
        party ->
            last(finalized, line -> line.isOf(party) && line.precedes(settled))
                .filter(
                    line -> !isPrefix(logBefore(settled.by(party), strong, List.of()), line.log()))
                .isPresent());
  }

  /** A vote endorses the blocks of its branch above its marker. */
  private static boolean endorseRivals(Line one, Line other) {
    return one.isOf(other.party())
        && IntStream.rangeClosed(1, Math.min(one.log().size(), other.log().size()))
            .anyMatch(
                height ->
                    height > one.number("marker")
                        && height > other.number("marker")
                        && !one.log().subList(0, height).equals(other.log().subList(0, height)));
  }

  /** Some branch is beaten by none, and the rest can be ordered below it. */
  private static boolean canBeOrdered(List<Line> preferences) {
    List<List<String>> beaten = each(preferences, line -> line.fields().texts("over"));
    List<Line> rest = where(preferences, line -> beaten.contains(line.log()));
    return preferences.isEmpty() || rest.size() < preferences.size() && canBeOrdered(rest);
  }

  private boolean hasForked(Line settled) {
    return conflict(each(where(finalized, line -> line.precedes(settled)), Line::log));
  }

  private Set<String> convicted(String party, Line settled) {
    return Set.copyOf(
        each(
            where(trace.events("accused"), line -> line.isOf(party) && line.precedes(settled)),
            line -> line.fields().text("culprit")));
  }

  // A trace with no adopted line has not logged them.
  private boolean expelsAmiss(Line settled) {
    List<Set<String>> expelled =
        each(
            correct,
            party ->
                last(adopted, line -> line.isOf(party) && line.precedes(settled))
                    .map(line -> Set.copyOf(line.fields().texts("expelled")))
                    .orElse(Set.of()));
    return differ(expelled)
        || !adopted.isEmpty() && hasForked(settled) && some(expelled, own -> own.size() < third);
  }

  /**
   * k rounds are more than ⌈log₂(L/b + 1)⌉ just if the k − 1 batches before would have held L
   * blocks.
   */
  private boolean isOneRoundTooMany(Line request) {
    List<Line> requests = plus(earlierRequests(request), request);
    List<Line> rounds =
        requests.subList(
            requests.indexOf(last(requests, this::startsAnew).orElseThrow()), requests.size());
    long blocks = Math.max(1, rounds.stream().mapToLong(this::uncommitted).max().orElseThrow());
    return trace.header().number("batch") * ((1L << rounds.size() - 1) - 1) >= blocks;
  }

  private List<Line> earlierRequests(Line request) {
    return where(
        fetched,
        line ->
            line.isOf(request.party())
                && line.precedes(request)
                && line.fields().text("peer").equals(request.fields().text("peer")));
  }

  private long uncommitted(Line request) {
    List<Line> own = where(adopted, line -> line.isOf(request.party()) && line.precedes(request));
    return request.log().size()
        - own.stream()
            .mapToLong(line -> commonPrefix(line.log(), request.log()).size())
            .max()
            .orElse(0);
  }

  /**
   * A correct peer gives cause for one retrieval of a branch, and one more each time that it shifts
   * back to it.
   */
  private boolean startsAnew(Line request) {
    String peer = request.fields().text("peer");
    int starts = 0;
    boolean anew = false;
    for (Line line :
        where(plus(earlierRequests(request), request), same -> same.log().equals(request.log()))) {
      int returns =
          where(
                  adopted,
                  shift ->
                      shift.isOf(peer)
                          && shift.time() <= line.time()
                          && shift.log().equals(line.log())
                          && shiftsBack(shift))
              .size();
      anew = !line.fields().flag("further") && (!correct.contains(peer) || starts <= returns);
      starts += anew ? 1 : 0;
    }
    return anew;
  }

  /** It had left just this branch for one that does not extend it. */
  private boolean shiftsBack(Line shift) {
    List<Line> own = where(adopted, line -> line.isOf(shift.party()));
    return !logBefore(shift, own, List.of()).equals(shift.log())
        && some(
            own,
            left ->
                left.precedes(shift)
                    && logBefore(left, own, List.of()).equals(shift.log())
                    && !isPrefix(shift.log(), left.log()));
  }
}

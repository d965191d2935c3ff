package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.conflict;
import static dev.unfork.properties.internal.predicates.Logic.differ;
import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.last;
import static dev.unfork.properties.internal.predicates.Logic.retracts;
import static dev.unfork.properties.internal.predicates.Logic.some;
import static dev.unfork.properties.internal.predicates.Logic.where;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/** When each property of the median rule is broken. */
final class MedianPredicates {
  private final Trace trace;
  private final int servers;
  private final List<Line> executed;
  private final List<Line> submitted;
  private final List<Line> windows;

  private MedianPredicates(Trace trace) {
    this.trace = trace;
    this.servers = trace.parties().size();
    this.executed = trace.events("executed");
    this.submitted = trace.events("submitted");
    this.windows = trace.events("window");
  }

  static List<Opinion> of(Trace trace) {
    return new MedianPredicates(trace).opinions();
  }

  private List<Opinion> opinions() {
    boolean promised =
        servers >= 200
            && trace.header().number("window") >= 8 * Math.ceil(Math.log(servers) / Math.log(2));
    // After a fork no one log stands for all.
    boolean forked = conflict(each(executed, Line::log));
    List<Line> shown = trace.events("shown");
    return List.of(
        Opinion.of("Safety", forked, promised),
        Opinion.of("Monotonicity", retracts(executed, List.of()), promised),
        Opinion.of(
                "Integrity",
                some(
                    executed,
                    line ->
                        isOutOfTurn(line.log())
                            || some(line.log(), command -> isUnsent(command, line))),
                promised)
            .exactUnless(forked),
        Opinion.of(
            "Availability",
            some(windows, window -> calm(window) >= 3 && 2 * window.number("useful") < servers),
            promised),
        Opinion.of(
            "StrongSafety",
            some(
                windows,
                window ->
                    calm(window) >= 4 && window.number("shortest") < window.number("longest")),
            promised),
        Opinion.of(
                "Liveness",
                some(windows, window -> some(submitted, given -> isOverdue(given, window))),
                promised)
            .exactUnless(forked),
        Opinion.of(
            "Certifiable",
            some(
                shown,
                line -> line.fields().flag("byItsClient") && !line.fields().flag("accepted")),
            promised),
        Opinion.of(
                "NoForgery",
                some(shown, line -> line.fields().flag("accepted") && !isCommitted(line)),
                promised)
            .exactUnless(forked),
        Opinion.of(
            "SmallServers",
            some(trace.events("stored"), MedianPredicates::keepsTooMuch),
            promised));
  }

  private static List<String> parts(String command) {
    return List.of(command.split("/"));
  }

  private static boolean isOutOfTurn(List<String> log) {
    return some(
        log,
        command -> {
          List<String> own = where(log, other -> parts(other).get(0).equals(parts(command).get(0)));
          return IntStream.range(0, own.size())
              .anyMatch(at -> Integer.parseInt(parts(own.get(at)).get(1)) != at + 1);
        });
  }

  // A trace with no submitted line has not logged them.
  private boolean isUnsent(String command, Line execution) {
    List<String> sent = each(where(submitted, line -> line.precedes(execution)), Line::transaction);
    boolean isNull = parts(command).size() == 2;
    return !submitted.isEmpty()
        && !(isNull
            ? differ(where(sent, other -> other.startsWith(command + "/")))
            : sent.contains(command));
  }

  /** How many calm windows in a row end with this one. The start counts as long calm. */
  private long calm(Line window) {
    return last(
            windows, other -> other.time() <= window.time() && (isSurge(other) || lingers(other)))
        .map(other -> (long) windows.indexOf(window) - windows.indexOf(other))
        .orElse(Trace.NEVER);
  }

  private boolean isSurge(Line window) {
    return 10 * window.number("blocked") > servers;
  }

  /**
   * Some but under half are useful, after a surge or after lingering that has had no cause to end.
   */
  private boolean lingers(Line window) {
    return window.number("useful") > 0
        && 2 * window.number("useful") < servers
        && last(windows, other -> other.precedes(window))
            .filter(
                before ->
                    isSurge(before)
                        || lingers(before)
                            && before.number("blocked") >= Math.sqrt(servers)
                            && 4 * before.number("useful") >= servers)
            .isPresent();
  }

  /**
   * Three whole windows of availability, which begins with the third calm one, follow that of the
   * command.
   */
  private boolean isOverdue(Line given, Line window) {
    long waited = windows.indexOf(window) - given.time() / trace.header().number("window");
    return !given.fields().flag("byzantine")
        && waited >= 4
        && calm(window) >= 6
        && !some(
            executed,
            line ->
                line.precedes(window)
                    && line.log().stream()
                        .limit(window.number("useful") > 0 ? window.number("shortest") : 0)
                        .anyMatch(given.transaction()::equals));
  }

  private boolean isCommitted(Line shown) {
    return some(
        executed,
        line ->
            line.precedes(shown)
                && IntStream.range(0, line.log().size())
                    .anyMatch(
                        at ->
                            shown.fields().number("position", at) == at
                                && line.log().get(at).equals(shown.transaction())));
  }

  private static boolean keepsTooMuch(Line stored) {
    long levels = BigInteger.valueOf(stored.number("commands")).bitLength();
    return stored.number("roots") > levels || stored.number("perClient") > 2 * levels;
  }
}

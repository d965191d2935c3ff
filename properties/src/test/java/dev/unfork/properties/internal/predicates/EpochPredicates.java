package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.both;
import static dev.unfork.properties.internal.predicates.Logic.conflict;
import static dev.unfork.properties.internal.predicates.Logic.differ;
import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.firstTime;
import static dev.unfork.properties.internal.predicates.Logic.last;
import static dev.unfork.properties.internal.predicates.Logic.some;
import static dev.unfork.properties.internal.predicates.Logic.someTwo;
import static dev.unfork.properties.internal.predicates.Logic.where;
import static dev.unfork.properties.internal.predicates.Logic.without;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** When each property of the atomic broadcast is broken. */
final class EpochPredicates {
  private final Trace trace;
  private final List<String> correct;
  private final List<Line> delivered;
  private final List<Line> submitted;
  private final List<Line> entered;
  private final List<Line> sent;

  /** The lines that show a party to have left the optimistic phase of its epoch. */
  private final List<Line> switches;

  private final long faults;
  private final long window;
  private final long buffer;

  private EpochPredicates(Trace trace) {
    this.trace = trace;
    this.correct = trace.correct();
    this.delivered = trace.events("delivered");
    this.submitted = trace.events("submitted");
    this.entered = trace.events("entered");
    this.sent = trace.events("sent");
    this.switches =
        both(
            trace.events("pessimistic"),
            where(sent, line -> isOfRecovery(line) && line.number("epoch") == epochAt(line)));
    this.faults = (trace.parties().size() - 1) / 3;
    this.window = trace.header().number("window");
    this.buffer = trace.header().number("buffer");
  }

  static List<Opinion> of(Trace trace) {
    return new EpochPredicates(trace).opinions();
  }

  private List<Opinion> opinions() {
    boolean promised = trace.faulty().size() <= faults;
    List<Line> settled = trace.events("settled");
    List<Line> marks = trace.events("watermark");
    List<List<String>> logs = each(correct, party -> requests(delivered, line -> line.isOf(party)));
    boolean disordered = conflict(logs);
    return List.of(
        Opinion.of("TotalOrder", disordered, promised),
        Opinion.of(
            "Agreement",
            some(settled, rest -> differ(each(correct, party -> Set.copyOf(logOf(party, rest))))),
            promised),
        Opinion.of("Integrity", some(logs, Logic::repeats) || isInvented(), promised),
        Opinion.of("Validity", some(settled, this::leavesWaiting), promised),
        // Without one order of deliveries, a tie leaves open which request was passed over how
        // often.
        Opinion.of("Fairness", isUnfair(), promised).exactUnless(disordered),
        Opinion.of("Efficiency", some(sent, this::isOneTooMany), promised),
        Opinion.of("AwaitsAcknowledgment", deliversUnacknowledged(), promised),
        Opinion.of(
            "UniqueBinding",
            someTwo(
                where(sent, line -> line.fields().has("slot")), EpochPredicates::bindDifferently),
            promised),
        Opinion.of(
            "WatermarkReached",
            some(marks, mark -> mark.number("slot") > highestCommit(epochAt(mark), mark.time())),
            promised),
        Opinion.of(
            "WatermarkCovers",
            some(
                marks,
                mark ->
                    highestCommit(epochAt(mark), trace.end()) > mark.number("slot") + 2 * window),
            promised),
        Opinion.of(
            "SameLogOnEntry",
            someTwo(
                entered,
                (one, other) ->
                    one.number("epoch") == other.number("epoch")
                        && !logOf(one.party(), one).equals(logOf(other.party(), other))),
            promised),
        Opinion.of(
            "EpochDelivers",
            some(
                entered,
                entry ->
                    !some(
                        delivered,
                        line -> line.isOf(entry.party()) && epochAt(line) == epochAt(entry))),
            promised),
        Opinion.of(
            "NoDeadlock",
            some(
                settled,
                rest ->
                    differ(each(correct, party -> epochOf(party, rest)))
                        || some(correct, party -> isPessimistic(party, rest))),
            promised),
        Opinion.of(
            "Stability", givesUpOnCorrectLeader(), promised && trace.header().flag("timely")),
        Opinion.of(
            "SameDecision", someTwo(trace.events("decided"), this::decideDifferently), promised),
        Opinion.of(
            "ValidDecision",
            some(trace.events("decided"), line -> !line.fields().flag("valid")),
            promised));
  }

  private boolean decideDifferently(Line one, Line other) {
    return epochAt(one) == epochAt(other)
        && one.fields().text("question").equals(other.fields().text("question"))
        && !one.fields().text("value").equals(other.fields().text("value"));
  }

  private static List<String> requests(List<Line> lines, Predicate<Line> test) {
    return each(where(lines, test), Line::transaction);
  }

  private List<String> logOf(String party, Line before) {
    return requests(delivered, line -> line.isOf(party) && line.precedes(before));
  }

  private long epochOf(String party, Line before) {
    return where(entered, line -> line.isOf(party) && line.precedes(before)).size();
  }

  private long epochAt(Line line) {
    return epochOf(line.party(), line);
  }

  private static boolean isOfRecovery(Line message) {
    return "others".equals(group(message)) && !"complain".equals(message.fields().text("type"));
  }

  private boolean isPessimistic(String party, Line before) {
    return some(
        switches,
        line ->
            line.isOf(party) && line.precedes(before) && epochAt(line) == epochOf(party, before));
  }

  // A trace with no submitted line has not logged them.
  private boolean isInvented() {
    return trace.faulty().isEmpty()
        && !submitted.isEmpty()
        && some(
            delivered,
            line ->
                !requests(submitted, given -> given.time() <= line.time())
                    .contains(line.transaction()));
  }

  private boolean leavesWaiting(Line settled) {
    List<String> done = requests(delivered, line -> line.precedes(settled));
    return where(
                correct,
                party ->
                    !done.containsAll(
                        requests(submitted, line -> line.isOf(party) && line.precedes(settled))))
            .size()
        > faults;
  }

  /**
   * D* grows by Δ + 1 requests, none of which is the oldest that one of t + 1 parties had before.
   */
  private boolean isUnfair() {
    int bound =
        (int)
            (window
                + trace.header().number("threshold")
                + 2 * (2 * window + (trace.parties().size() - faults) * buffer));
    List<String> order = each(delivered, Line::transaction).stream().distinct().toList();
    return IntStream.range(0, order.size() - bound)
        .anyMatch(
            from -> {
              long start = firstTime(delivered, line -> line.transaction().equals(order.get(from)));
              return faults
                  < where(
                          correct,
                          party -> {
                            List<String> waiting =
                                without(
                                    requests(
                                        submitted, line -> line.isOf(party) && line.time() < start),
                                    order.subList(0, from));
                            return !waiting.isEmpty()
                                && !order.subList(from, from + bound + 1).contains(waiting.get(0));
                          })
                      .size();
            });
  }

  private static String group(Line message) {
    return switch (message.fields().text("type")) {
      case "initiate" -> "initiations";
      case "0-bind", "1-bind", "2-bind" -> "bindings";
      default -> "others";
    };
  }

  private boolean isOneTooMany(Line message) {
    long epoch = message.number("epoch");
    Predicate<Line> byThen = line -> line.isOf(message.party()) && line.time() <= message.time();
    long deliveries = where(delivered, byThen.and(line -> epochAt(line) == epoch)).size();
    long count =
        where(
                sent,
                byThen.and(
                    line -> line.number("epoch") == epoch && group(line).equals(group(message))))
            .size();
    return count
        > switch (group(message)) {
          case "initiations" -> deliveries + buffer;
          case "bindings" -> 3 * (deliveries + window);
          default -> 2 * window + 5;
        };
  }

  // A trace with no acknowledged line has not logged them.
  private boolean deliversUnacknowledged() {
    List<Line> both = trace.events("delivered", "acknowledged");
    return both.size() > delivered.size()
        && some(
            delivered,
            line ->
                last(both, own -> own.isOf(line.party()) && own.precedes(line))
                    .filter(own -> own.is("delivered"))
                    .isPresent());
  }

  private static boolean bindDifferently(Line one, Line other) {
    return one.number("epoch") == other.number("epoch")
        && one.number("slot") == other.number("slot")
        && !one.transaction().equals(other.transaction());
  }

  /** The highest sequence number that anyone had committed optimistically by a time, or −1. */
  private long highestCommit(long epoch, long time) {
    List<Line> commits =
        where(
            delivered,
            line ->
                line.time() <= time
                    && epochAt(line) == epoch
                    && !isPessimistic(line.party(), line));
    return correct.stream()
            .mapToLong(party -> where(commits, line -> line.isOf(party)).size())
            .max()
            .orElse(0)
        - 1;
  }

  // Nobody leaves the optimistic phase, or the epoch, without complaints.
  private boolean givesUpOnCorrectLeader() {
    List<Long> epochs =
        both(
            each(
                where(sent, line -> "complain".equals(line.fields().text("type"))),
                line -> line.number("epoch")),
            each(both(switches, entered), this::epochAt));
    return some(
        epochs,
        epoch -> correct.contains(trace.parties().get((int) (epoch % trace.parties().size()))));
  }
}

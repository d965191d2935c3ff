package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.both;
import static dev.unfork.properties.internal.predicates.Logic.conflict;
import static dev.unfork.properties.internal.predicates.Logic.differ;
import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.isPrefix;
import static dev.unfork.properties.internal.predicates.Logic.last;
import static dev.unfork.properties.internal.predicates.Logic.plus;
import static dev.unfork.properties.internal.predicates.Logic.repeats;
import static dev.unfork.properties.internal.predicates.Logic.some;
import static dev.unfork.properties.internal.predicates.Logic.someTwo;
import static dev.unfork.properties.internal.predicates.Logic.where;
import static dev.unfork.properties.internal.predicates.Logic.without;

import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/** When each property of the wrapper is broken. */
final class WrapperPredicates {
  private record Share(long part, long whole) {}

  private record Resolution(int recovery, String name, Set<String> removed) {}

  private final Trace trace;
  private final List<WrapperState> states;
  private final List<Integer> executions;
  private final long deltaStar;
  private final Share rhoC;
  private final Share rhoL;

  private WrapperPredicates(Trace trace) {
    this.trace = trace;
    this.states = WrapperState.allOf(trace);
    this.executions = states.stream().map(WrapperState::execution).distinct().sorted().toList();
    this.deltaStar = trace.header().number("deltaStar");
    String[] fraction = trace.header().text("rhoC").split("/");
    this.rhoC = new Share(Long.parseLong(fraction[0]), Long.parseLong(fraction[1]));
    this.rhoL = new Share(rhoC.whole - rhoC.part, 2 * rhoC.whole);
  }

  /** What is broken before a message is late is a violation all the same. */
  static List<Opinion> of(Trace trace) {
    WrapperPredicates whole = new WrapperPredicates(trace);
    if (trace.timelyBefore() == Trace.NEVER) {
      return whole.opinions();
    }
    Trace timely =
        trace
            .through(Math.min(trace.end(), trace.timelyBefore() - 1))
            .with(trace.header().withSpan("maxDelay", whole.deltaStar));
    List<Opinion> before = new WrapperPredicates(timely).opinions();
    return each(
        whole.opinions(),
        opinion ->
            switch (opinion.property()) {
              // A later fork excuses what was missed before it, so the rest of the trace matters.
              case "Liveness" ->
                  opinion.violatedIf(
                      opinion.violated()
                          || whole.faultyBelowAfter(whole.violations(), whole.rhoL)
                              && whole.lacksWhatIsDue(timely));
              default -> opinion.promised() ? opinion : opinion.promisedOnlyFor(before);
            });
  }

  private List<Opinion> opinions() {
    long delay = trace.header().number("maxDelay", deltaStar);
    boolean guarantee = delay <= deltaStar && correctAbove(rhoL);
    boolean belowRhoC = isBelowRhoC(trace.parties());
    int violations = violations();
    boolean live = faultyBelowAfter(violations, rhoL) && (violations == 0 || guarantee);
    RollbackPredicates rollback = new RollbackPredicates(trace, states);
    // Once restarts differ, an execution has no one set of members and no one genesis.
    boolean split = some(executions, this::startsDiffer);
    // A trace's transactions must differ, so a second copy counts as a new one.
    boolean repeated = some(states, state -> repeats(state.log()));
    boolean lateStart = some(executions, r -> misses(forkedAt(r) + deltaStar, began(r)));
    boolean lateEnd = some(executions, r -> misses(first(began(r)) + allowance(r), started(r + 1)));
    return List.of(
        Opinion.of("RecoveryStartsTogether", lateStart, guarantee)
            .withDeadlines()
            .exactUnless(split),
        Opinion.of("UniqueFinish", twoCanFinish(), guarantee).exactUnless(split),
        Opinion.of("RecoveryDeadline", lateEnd, guarantee).withDeadlines().exactUnless(split),
        Opinion.of(
                "RestartTogether",
                split || some(executions, r -> misses(first(started(r)) + deltaStar, started(r))),
                guarantee)
            .withDeadlines(),
        Opinion.of(
            "OnlyGuiltyRemoved",
            some(states, state -> !state.members().containsAll(trace.correct())),
            guarantee),
        Opinion.of(
                "EnoughRemoved",
                someRestart(
                    (old, next) ->
                        !reachesRhoC(
                            trace.stake(old.members()) - trace.stake(next.members()),
                            old.members())),
                guarantee)
            .exactUnless(split),
        Opinion.of("LogMatchesFinality", differsFromDerived(), guarantee || belowRhoC),
        Opinion.of("RollbackBounded", rollback.losesWhatStood(0), guarantee)
            .violatedIf(guarantee && rollback.losesWhatStood(delay)),
        Opinion.of("StrongFinalityKept", rollback.losesWhatWasStrong(0), guarantee)
            .violatedIf(guarantee && rollback.losesWhatWasStrong(delay)),
        Opinion.of(
                "GenesisExtends",
                someRestart((old, next) -> !isPrefix(old.genesis(), next.genesis())),
                guarantee)
            .exactUnless(split),
        Opinion.of(
                "ViolationsBounded",
                violations > 0 && faultyBelowAfter(violations - 1, rhoC),
                guarantee)
            .exactUnless(split),
        Opinion.of("Liveness", lacksWhatIsDue(trace), live)
            .withDeadlines()
            .exactUnless(split || lateStart || lateEnd || repeated),
        Opinion.of("ConsistentBelowBound", violations > 0, belowRhoC),
        Opinion.of(
                "InnerAgreement",
                commitsDiffer(),
                some(states, state -> isBelowRhoC(state.members())))
            .exactUnless(split),
        Opinion.of("ForkConvicts", some(after("recovery-began"), this::provesTooLittle), true)
            .exactUnless(split),
        Opinion.of(
            "NoFalseAccusation",
            some(trace.events("accused", "recovery-began"), this::blamesTheCorrect),
            true));
  }

  private List<WrapperState> after(String event) {
    return where(states, state -> state.line().is(event));
  }

  private List<WrapperState> began(int execution) {
    return where(after("recovery-began"), state -> state.execution() == execution);
  }

  private List<WrapperState> started(int execution) {
    return where(after("restarted"), state -> state.execution() == execution);
  }

  private static long first(List<WrapperState> some) {
    return some.stream().mapToLong(WrapperState::time).min().orElse(Trace.NEVER);
  }

  /** Whether a deadline has come, and someone is not among those who had acted by then. */
  private boolean misses(long deadline, List<WrapperState> acted) {
    return deadline <= trace.end()
        && !each(where(acted, state -> state.time() <= deadline), WrapperState::party)
            .containsAll(trace.correct());
  }

  private boolean startsDiffer(int execution) {
    return differ(each(started(execution), WrapperState::genesis))
        || differ(each(started(execution), state -> Set.copyOf(state.members())));
  }

  private List<String> membersOf(int execution) {
    return last(states, state -> state.execution() == execution).orElseThrow().members();
  }

  /**
   * When an execution first showed a consistency violation: a recovery, a retraction or a conflict.
   */
  private long forkedAt(int execution) {
    List<WrapperState> within = where(states, state -> state.execution() == execution);
    return first(
        where(
            within,
            state ->
                state.recovering()
                    || state.line().is("finalized")
                        && (state.retracted()
                            || some(
                                within,
                                other ->
                                    other.time() <= state.time()
                                        && conflict(other.log(), state.log())))));
  }

  /** (2 + 8v)Δ*. Without a permutation, all the faulty lead first. */
  private long allowance(int execution) {
    List<String> order =
        trace.header().has("leaders") ? trace.header().texts("leaders") : trace.faulty();
    long view =
        1
            + where(order, membersOf(execution)::contains).stream()
                .takeWhile(trace.faulty()::contains)
                .count();
    return (2 + 8 * view) * deltaStar;
  }

  private int violations() {
    int retractions =
        trace.correct().stream()
            .mapToInt(
                party ->
                    where(states, state -> state.line().isOf(party) && state.retracted()).size())
            .max()
            .orElseThrow();
    return Math.max(retractions, where(executions, r -> forkedAt(r) < Trace.NEVER).size());
  }

  /**
   * Whether some restart passes the test, with the same process's state in the execution before.
   */
  private boolean someRestart(BiPredicate<WrapperState, WrapperState> test) {
    return some(
        after("restarted"),
        next ->
            some(
                began(next.execution() - 1),
                old -> old.line().isOf(next.party()) && test.test(old, next)));
  }

  // A restart shows that its own resolution had a finish-QC.
  private boolean twoCanFinish() {
    List<Resolution> possible =
        where(each(after("finish-voted"), WrapperPredicates::resolution), this::canFinish);
    return someTwo(possible, (one, other) -> one.recovery == other.recovery && !one.equals(other))
        || some(
            possible,
            one ->
                some(
                    started(one.recovery + 1),
                    next -> !Set.copyOf(next.members()).equals(Set.copyOf(remaining(one)))));
  }

  // A vote after a restart belongs to the recovery that has just ended.
  private static Resolution resolution(WrapperState voter) {
    Fields vote = voter.line().fields();
    int recovery = voter.recovering() ? voter.execution() : Math.max(1, voter.execution() - 1);
    return new Resolution(recovery, vote.text("resolution"), Set.copyOf(vote.texts("removed")));
  }

  private List<String> remaining(Resolution resolution) {
    return without(membersOf(resolution.recovery), List.copyOf(resolution.removed));
  }

  private boolean canFinish(Resolution resolution) {
    List<String> signers =
        both(
            trace.faulty(),
            each(
                where(after("finish-voted"), voter -> resolution(voter).equals(resolution)),
                WrapperState::party));
    return 2 * trace.stake(where(remaining(resolution), signers::contains))
        > trace.stake(remaining(resolution));
  }

  private boolean differsFromDerived() {
    List<Line> derived = trace.events("derived");
    return some(
        states,
        state ->
            last(derived, line -> line.isOf(state.party()) && line.time() <= state.time())
                .filter(
                    line ->
                        !line.log()
                            .equals(WrapperState.at(states, state.party(), state.time()).log()))
                .isPresent());
  }

  /** Condition † of section 3, for what a correct process was given or has had in its log. */
  private boolean lacksWhatIsDue(Trace during) {
    long calm =
        last(executions, r -> forkedAt(r) < Trace.NEVER)
            .map(
                r ->
                    (began(r).isEmpty() ? forkedAt(r) + deltaStar : first(began(r))) + allowance(r))
            .orElse(0L);
    long ell = trace.header().number("ell", Trace.NEVER);
    return some(
        where(during.times(), time -> Math.max(calm, trace.gst()) + ell <= time),
        time ->
            some(
                trace.correct(),
                party -> {
                  List<String> log = WrapperState.at(states, party, time).log();
                  return some(
                      states,
                      known ->
                          known.time() + ell <= time
                              && !log.containsAll(
                                  known.line().is("submitted")
                                      ? List.of(known.line().transaction())
                                      : known.log()));
                }));
  }

  // An execution with ρ_C faulty may fork, so nothing is said of it.
  private boolean commitsDiffer() {
    return some(
        where(executions, r -> isBelowRhoC(membersOf(r))),
        r -> {
          List<Line> commits =
              each(
                  where(
                      after("committed"),
                      state -> state.line().fields().number("execution", state.execution()) == r),
                  WrapperState::line);
          return conflict(each(where(states, state -> state.execution() == r), WrapperState::log))
              || someTwo(
                  commits,
                  (one, other) ->
                      one.number("height") == other.number("height")
                          && !one.fields().text("block").equals(other.fields().text("block")));
        });
  }

  private boolean provesTooLittle(WrapperState began) {
    Fields fields = began.line().fields();
    return fields.has("guilty")
        && !reachesRhoC(
            trace.stake(where(fields.texts("guilty"), began.members()::contains)), began.members());
  }

  private boolean blamesTheCorrect(Line line) {
    return some(
        plus(line.fields().texts("guilty"), line.fields().text("culprit")),
        trace.correct()::contains);
  }

  private boolean reachesRhoC(long stake, List<String> members) {
    return stake * rhoC.whole >= rhoC.part * trace.stake(members);
  }

  private boolean isBelowRhoC(List<String> members) {
    return !reachesRhoC(trace.stake(where(members, trace.faulty()::contains)), members);
  }

  /** Equation (1): the faulty hold less than 1 − ρ_L, and less than 1 − (1 − ρ_C)^r (1 − share). */
  private boolean faultyBelowAfter(int removals, Share share) {
    Share rest = new Share(share.whole - share.part, share.whole);
    for (int r = 0; r < removals; r++) {
      rest = new Share(rest.part * (rhoC.whole - rhoC.part), rest.whole * rhoC.whole);
    }
    return correctAbove(rhoL) && correctAbove(rest);
  }

  private boolean correctAbove(Share share) {
    return trace.stake(trace.correct()) * share.whole > share.part * trace.stake(trace.parties());
  }
}

package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.commonPrefix;
import static dev.unfork.properties.internal.predicates.Logic.conflict;
import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.isPrefix;
import static dev.unfork.properties.internal.predicates.Logic.logBefore;
import static dev.unfork.properties.internal.predicates.Logic.plus;
import static dev.unfork.properties.internal.predicates.Logic.retracts;
import static dev.unfork.properties.internal.predicates.Logic.some;
import static dev.unfork.properties.internal.predicates.Logic.where;

import java.util.ArrayList;
import java.util.List;

/** When the two properties of the wrapper's Lemma 7.3 are broken. */
final class RollbackPredicates {
  /**
   * From this line on, a log of this execution must not be lost, if no delay is above the bound.
   */
  private record Pledge(Line from, int execution, List<String> log, long bound) {}

  private final Trace trace;
  private final List<WrapperState> states;
  private final long deltaStar;

  RollbackPredicates(Trace trace, List<WrapperState> states) {
    this.trace = trace;
    this.states = states;
    this.deltaStar = trace.header().number("deltaStar");
  }

  /** Whether a log is lost that had stood for twice a bound of at least this delay. */
  boolean losesWhatStood(long delay) {
    List<Pledge> pledges = new ArrayList<>();
    for (WrapperState state : where(states, this::endsItsTime)) {
      for (long bound : List.of(boundOf(state.party()), deltaStar)) {
        long until = state.time() + 2 * bound;
        if (state.time() >= 0 && until <= trace.end()) {
          List<String> stood =
              where(
                      states,
                      later ->
                          later.line().isOf(state.party())
                              && later.time() > state.time()
                              && later.time() <= until)
                  .stream()
                  .map(WrapperState::log)
                  .reduce(state.log(), Logic::commonPrefix);
          int execution = WrapperState.at(states, state.party(), until).execution();
          pledges.add(
              new Pledge(new Line(0, until, "stood", "", Fields.NONE), execution, stood, bound));
        }
      }
    }
    return breaks(pledges, delay);
  }

  /**
   * Whether a log is lost that a process with a bound of at least this delay had strongly
   * finalized.
   */
  boolean losesWhatWasStrong(long delay) {
    List<WrapperState> strong =
        where(
            states,
            state -> state.line().is("strongly-finalized") && boundOf(state.party()) >= delay);
    return retracts(each(strong, WrapperState::line), trace.genesis())
        || breaks(
            each(
                strong,
                state ->
                    new Pledge(
                        state.line(),
                        state.execution(),
                        state.line().log(),
                        boundOf(state.party()))),
            delay);
  }

  /** Whether a process that is not recovering takes back a part of its own strong log. */
  boolean retractsOwnStrongLog() {
    List<Line> strong = trace.events("strongly-finalized");
    return some(
        states,
        state ->
            !state.recovering()
                && !isPrefix(
                    commonPrefix(
                        logBefore(state.line(), strong, trace.genesis()), state.previous()),
                    state.log()));
  }

  private boolean breaks(List<Pledge> made, long delay) {
    Pledge genesis = new Pledge(states.get(0).line(), 1, trace.genesis(), deltaStar);
    List<Pledge> pledges = where(plus(made, genesis), pledge -> pledge.bound >= delay);
    return conflict(each(pledges, Pledge::log))
        || some(pledges, pledge -> some(states, state -> lacks(state, pledge)));
  }

  // A process that recovers from the pledge's execution has rightly fallen back, until it restarts.
  private boolean lacks(WrapperState state, Pledge pledge) {
    if (state.execution() < pledge.execution
        || state.execution() == pledge.execution && state.recovering()) {
      return false;
    }
    boolean notInGenesis =
        state.execution() > pledge.execution && !isPrefix(pledge.log, state.genesis());
    boolean dropped =
        pledge.from.precedes(state.line())
            && !isPrefix(commonPrefix(pledge.log, state.previous()), state.log());
    return notInGenesis
        || !isPrefix(pledge.log, state.log())
            && (dropped
                || state.equals(
                    WrapperState.at(
                        states, state.party(), Math.max(state.time(), pledge.from.time()))));
  }

  private boolean endsItsTime(WrapperState state) {
    return state.equals(WrapperState.at(states, state.party(), state.time()));
  }

  private long boundOf(String party) {
    return trace.header().number("ownBounds", party, deltaStar);
  }
}

package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.isPrefix;
import static dev.unfork.properties.internal.predicates.Logic.last;
import static dev.unfork.properties.internal.predicates.Logic.where;

import java.util.ArrayList;
import java.util.List;

/**
 * Where a correct process stands after one of its lines.
 *
 * @param members those of its execution, as it knows them
 * @param previous its log before the line
 */
record WrapperState(
    Line line,
    int execution,
    boolean recovering,
    List<String> members,
    List<String> genesis,
    List<String> previous,
    List<String> log) {
  /** Each correct process at the start, and after each of its lines. */
  static List<WrapperState> allOf(Trace trace) {
    List<WrapperState> states = new ArrayList<>();
    List<String> genesis = trace.genesis();
    for (String party : trace.correct()) {
      Line start = new Line(-1, -1, "start", party, Fields.NONE);
      states.add(new WrapperState(start, 1, false, trace.parties(), genesis, genesis, genesis));
      for (Line line : where(trace.lines(), own -> own.isOf(party))) {
        states.add(states.get(states.size() - 1).after(line));
      }
    }
    return states;
  }

  /** The state of a process at the end of a time. */
  static WrapperState at(List<WrapperState> states, String party, long time) {
    return last(states, state -> state.line.isOf(party) && state.time() <= time).orElseThrow();
  }

  long time() {
    return line.time();
  }

  String party() {
    return line.party();
  }

  boolean retracted() {
    return !isPrefix(previous, log);
  }

  private WrapperState after(Line next) {
    return switch (next.event()) {
      case "finalized" ->
          new WrapperState(next, execution, recovering, members, genesis, log, next.log());
      case "recovery-began" ->
          new WrapperState(next, execution, true, members, genesis, log, genesis);
      case "restarted" ->
          new WrapperState(
              next,
              execution + 1,
              false,
              next.fields().texts("members"),
              next.log(),
              log,
              next.log());
      default -> new WrapperState(next, execution, recovering, members, genesis, log, log);
    };
  }
}

package dev.unfork.properties.internal.wrapper.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.properties.internal.sim.Breaches;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.wrapper.WrapperProperties;
import dev.unfork.properties.internal.wrapper.monitor.History.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Lemma 7.3: what has stood long enough, or was strongly finalized, stays. */
final class RollbackMonitor implements Observer<Message, Event> {
  private record Snapshot(long since, Log log) {}

  /** The recent logs of one process, and the longest that it has held for long enough. */
  private static final class Window {
    final Standing standing;
    final int bound;
    final List<Snapshot> recent = new ArrayList<>();
    Log settled;
    int settledIn = 1;

    Window(Standing standing, int bound) {
      this.standing = standing;
      this.bound = bound;
      this.settled = standing.log;
      recent.add(new Snapshot(0, standing.log));
    }

    /** Whether more has become settled. */
    boolean advance(long time) {
      if (!recent.get(recent.size() - 1).log.equals(standing.log)) {
        recent.add(new Snapshot(time, standing.log));
      }
      long from = time - 2L * bound;
      while (recent.size() > 1 && recent.get(1).since <= from) {
        recent.remove(0);
      }
      Log held = recent.stream().map(Snapshot::log).reduce(standing.log, Log::commonPrefix);
      if (recent.get(0).since > from || held.length() <= settled.length()) {
        return false;
      }
      settled = held;
      settledIn = standing.execution;
      return true;
    }
  }

  private final History history;
  private final Breaches breaches;
  private final List<Window> windows;

  RollbackMonitor(History history, Breaches breaches) {
    this.history = history;
    this.breaches = breaches;
    this.windows =
        history.standings.stream()
            .map(s -> new Window(s, history.setup.ownBound(s.party)))
            .toList();
  }

  @Override
  public void endOfTimeslot(long time) {
    for (Window window : windows) {
      if (window.advance(time) || history.lastEvent == time) {
        Standing owner = window.standing;
        lacking(window.settledIn, window.settled)
            .ifPresent(
                other ->
                    breaches.add(
                        WrapperProperties.ROLLBACK_BOUNDED,
                        time,
                        other.party
                            + " had the log "
                            + other.log
                            + ", though "
                            + owner.party
                            + " had held "
                            + window.settled
                            + " for "
                            + 2 * window.bound
                            + " timeslots",
                        window.bound));
        lacking(owner.execution, owner.strong)
            .ifPresent(
                other ->
                    breaches.add(
                        WrapperProperties.STRONG_FINALITY_KEPT,
                        time,
                        other.party
                            + " had the log "
                            + other.log
                            + ", though "
                            + owner.party
                            + " had strongly finalized "
                            + owner.strong,
                        window.bound));
      }
    }
  }

  /**
   * A process without the log. One that recovers from that execution is judged when it restarts.
   */
  private Optional<Standing> lacking(int execution, Log log) {
    return history.standings.stream()
        .filter(
            other ->
                other.execution > execution || other.execution == execution && !other.recovering)
        .filter(other -> !log.isPrefixOf(other.log))
        .findFirst();
  }
}

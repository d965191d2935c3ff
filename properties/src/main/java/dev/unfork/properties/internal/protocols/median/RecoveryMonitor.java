package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.LinkedHashMap;
import java.util.Map;

/** What must hold again after a surge, window by window. */
final class RecoveryMonitor extends PropertyMonitor<Fact> {
  private static final int AVAILABLE_FROM = 3;
  private static final int ALIKE_FROM = 4;

  /** The window in which a command is sent, and three whole ones. */
  private static final int PATIENCE = 4;

  private record Waiting(long since, Place place) {}

  private final Conditions conditions;
  private final HistoryMonitor history;
  private final Map<Transaction, Waiting> waiting = new LinkedHashMap<>();
  private long windows;
  private long calm = ALIKE_FROM;

  /** Those that all useful servers have had, and that are not yet due. */
  private final Map<Transaction, Waiting> early = new LinkedHashMap<>();

  /** How long a log must be to have all that has left both lists. */
  private long reached;

  private long down;
  private long mostDown;
  private boolean mayLinger;
  private boolean anyCommand;
  private boolean windowMissing;

  RecoveryMonitor(Conditions conditions, Breaches breaches, HistoryMonitor history) {
    super(breaches);
    this.conditions = conditions;
    this.history = history;
  }

  boolean hasRecovered() {
    return calm >= ALIKE_FROM && waiting.isEmpty();
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Submitted submitted && submitted.correct()) {
      anyCommand = true;
      tried(MedianProperties.Liveness);
      waiting.putIfAbsent(
          submitted.command(), new Waiting(time / conditions.window(), here().brief()));
    } else if (fact instanceof Fact.Window window) {
      windows++;
      countCalm(window);
      check(time, window);
    }
  }

  /**
   * Blocking can keep a few logs from both spreading and dying, for any time, if it outweighs
   * chance: that moves about √n logs in a round. With less they do one or the other within a
   * window, and under a quarter they die (Lemma 2.1).
   */
  private void countCalm(Fact.Window window) {
    long servers = conditions.servers();
    long blocked = Math.max(window.blocked(), mostDown);
    mostDown = down;
    boolean surge = !conditions.isCalm(blocked);
    boolean lingers = mayLinger && window.useful() > 0 && 2 * window.useful() < servers;
    calm = surge || lingers ? 0 : calm + 1;
    mayLinger = surge || lingers && blocked * blocked >= servers && 4 * window.useful() >= servers;
  }

  /** A server that is down is blocked, whether or not the window's line counts it. */
  @Override
  public void outage(long time, PartyId party, boolean crashed) {
    down += crashed ? 1 : -1;
    mostDown = Math.max(mostDown, down);
  }

  @Override
  public void endOfTimeslot(long time) {
    windowMissing = windows > 0 && time >= (windows + 1) * conditions.window() - 1;
  }

  @Override
  public void conclude() {
    lacksIf(
        windows == 0, "window lines", MedianProperties.Availability, MedianProperties.StrongSafety);
    lacksIf(!anyCommand, "submitted lines", MedianProperties.Liveness);
    if (calm < AVAILABLE_FROM || windowMissing) {
      breaches.leaveUndecided(MedianProperties.Availability);
    }
    if (calm < ALIKE_FROM || windowMissing) {
      breaches.leaveUndecided(MedianProperties.StrongSafety);
    }
    if (!waiting.isEmpty()) {
      breaches.leaveUndecided(MedianProperties.Liveness);
    }
  }

  private void check(long time, Fact.Window window) {
    if (calm < AVAILABLE_FROM) {
      return;
    }
    tried(MedianProperties.Availability);
    if (calm >= ALIKE_FROM) {
      tried(MedianProperties.StrongSafety);
    }
    if (2 * window.useful() < conditions.servers()) {
      breach(MedianProperties.Availability, time)
          .note(
              "the system should have recovered, and only %s servers are useful", window.useful());
    }
    if (calm >= ALIKE_FROM && window.shortest() < window.longest()) {
      breach(MedianProperties.StrongSafety, time)
          .note(
              "one useful server has committed %s commands, and another %s",
              window.shortest(), window.longest());
    }
    checkLiveness(time, window);
  }

  private void checkLiveness(long time, Fact.Window window) {
    long committed = window.useful() > 0 ? window.shortest() : 0;
    waiting.forEach(
        (command, since) -> {
          if (history.lengthWith(command) <= committed) {
            early.putIfAbsent(command, since);
          }
        });
    waiting.keySet().removeIf(command -> history.lengthWith(command) <= committed);
    early.forEach(
        (command, since) ->
            reached = isOld(since) ? Math.max(reached, history.lengthWith(command)) : reached);
    early.values().removeIf(this::isOld);
    if (calm - AVAILABLE_FROM < PATIENCE - 1) {
      return;
    }
    if (committed < reached) {
      breach(MedianProperties.Liveness, time)
          .note(
              "all useful servers had committed %s commands, and now one has %s",
              reached, committed);
    }
    waiting.forEach(
        (command, since) -> {
          if (isOld(since)) {
            breach(MedianProperties.Liveness, time, since.place, here())
                .note("%s is still not committed by all useful servers", command);
          }
        });
  }

  private boolean isOld(Waiting command) {
    return windows - command.since > PATIENCE;
  }
}

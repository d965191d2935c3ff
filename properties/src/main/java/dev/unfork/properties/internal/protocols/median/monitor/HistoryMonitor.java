package dev.unfork.properties.internal.protocols.median.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the servers commit, and what they certify of it. */
final class HistoryMonitor implements Monitor<Fact> {
  private record Held(PartyId server, Log log, Place place) {}

  private final Breaches breaches;
  private final Map<PartyId, Held> latest = new HashMap<>();
  private final Map<String, Set<Transaction>> submitted = new HashMap<>();
  private final Map<String, Long> turns = new HashMap<>();
  private final Map<Transaction, Long> positions = new HashMap<>();
  private final Map<Fact.Shown, Place> shownNow = new LinkedHashMap<>();
  private Optional<Runnable> beforeAnySubmission = Optional.empty();
  private long length;
  private final Set<Property> tried = new HashSet<>();
  private Held longest = new Held(new PartyId(1), Log.empty(), Place.NOWHERE);

  HistoryMonitor(Breaches breaches) {
    this.breaches = breaches;
  }

  /** Whether a command is among the first so many that were committed. */
  boolean isWithin(Transaction command, long count) {
    return positions.getOrDefault(command, Long.MAX_VALUE) < count;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Submitted given) {
      submitted
          .computeIfAbsent(slotOf(given.command()), slot -> new HashSet<>())
          .add(given.command());
    } else if (fact instanceof Fact.Executed executed) {
      executed
          .servers()
          .forEach(server -> execute(time, new Held(server, executed.log(), breaches.here())));
    } else if (fact instanceof Fact.Shown shown) {
      shownNow.putIfAbsent(shown, breaches.here());
    } else if (fact instanceof Fact.Stored stored) {
      if (stored.commands() > 0) {
        tried.add(MedianProperties.SMALL_SERVERS);
      }
      long levels = Long.SIZE - Long.numberOfLeadingZeros(stored.commands());
      if (stored.roots() > levels || stored.perClient() > 2 * levels) {
        breaches.add(
            MedianProperties.SMALL_SERVERS,
            time,
            () ->
                "for "
                    + stored.commands()
                    + " commands a server keeps "
                    + stored.roots()
                    + " roots, and "
                    + stored.perClient()
                    + " hashes of one client",
            breaches.here());
      }
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    shownNow.forEach((shown, place) -> judge(time, shown, place));
    shownNow.clear();
  }

  void conclude() {
    if (submitted.isEmpty() && length > 0) {
      breaches.lacks(MedianProperties.INTEGRITY, "submitted lines");
    } else {
      beforeAnySubmission.ifPresent(Runnable::run);
    }
    if (length == 0) {
      List.of(
              MedianProperties.SAFETY,
              MedianProperties.MONOTONICITY,
              MedianProperties.INTEGRITY,
              MedianProperties.STRONG_SAFETY)
          .forEach(property -> breaches.lacks(property, "executed lines"));
    }
    for (Property property :
        List.of(
            MedianProperties.CERTIFIABLE,
            MedianProperties.NO_FORGERY,
            MedianProperties.SMALL_SERVERS)) {
      if (!tried.contains(property)) {
        breaches.lacks(
            property,
            property.equals(MedianProperties.SMALL_SERVERS) ? "stored lines" : "shown lines");
      }
    }
  }

  private void execute(long time, Held next) {
    Held before = latest.put(next.server, next);
    Held rival = longest;
    if (before != null && !before.log.isPrefixOf(next.log)) {
      breaches.add(
          MedianProperties.MONOTONICITY,
          time,
          () ->
              breaches.name(next.server)
                  + " goes from "
                  + Breaches.show(before.log)
                  + " to "
                  + Breaches.show(next.log),
          before.place,
          next.place);
    }
    if (!next.log.isCompatibleWith(rival.log)) {
      breaches.add(
          MedianProperties.SAFETY,
          time,
          () ->
              breaches.name(next.server)
                  + " has committed "
                  + Breaches.show(next.log)
                  + ", and "
                  + breaches.name(rival.server)
                  + " "
                  + Breaches.show(rival.log),
          rival.place,
          next.place);
    } else if (next.log.length() > rival.log.length()) {
      longest = next;
      next.log.after(rival.log.length()).forEach(command -> append(time, command));
    }
  }

  private void append(long time, Transaction command) {
    String slot = slotOf(command);
    String client = slot.substring(0, slot.indexOf('/') + 1);
    Set<Transaction> sent = submitted.getOrDefault(slot, Set.of());
    boolean inTurn = slot.equals(client + turns.merge(client, 1L, Long::sum));
    positions.putIfAbsent(command, length++);
    Place place = breaches.here();
    Runnable breach =
        () ->
            breaches.add(
                MedianProperties.INTEGRITY,
                time,
                () ->
                    command
                        + (inTurn
                            ? " is executed, and was not sent"
                            : " is executed twice, or out of turn"),
                place);
    if (inTurn && submitted.isEmpty()) {
      // The trace may have no submitted lines at all, and that is known only at its end.
      beforeAnySubmission = beforeAnySubmission.or(() -> Optional.of(breach));
    } else if (!inTurn
        || !(slot.equals(command.payload()) ? sent.size() > 1 : sent.contains(command))) {
      breach.run();
    }
  }

  private void judge(long time, Fact.Shown shown, Place place) {
    tried.add(shown.byItsClient() ? MedianProperties.CERTIFIABLE : MedianProperties.NO_FORGERY);
    Log log = longest.log;
    boolean genuine =
        shown
            .position()
            .map(
                at ->
                    at >= 0
                        && at < log.length()
                        && log.take((int) (at + 1)).after(at.intValue()).contains(shown.command()))
            .orElseGet(() -> positions.containsKey(shown.command()));
    if (shown.accepted() && !genuine) {
      breaches.add(
          MedianProperties.NO_FORGERY,
          time,
          () ->
              "a server accepts a certificate for "
                  + shown.command()
                  + shown.position().map(at -> " at position " + at).orElse("")
                  + ", which is not committed there",
          place);
    } else if (shown.byItsClient() && !shown.accepted()) {
      breaches.add(
          MedianProperties.CERTIFIABLE,
          time,
          () -> "a server refuses its client's certificate for " + shown.command(),
          place);
    }
  }

  /** The client and the number. */
  private static String slotOf(Transaction command) {
    String text = command.payload();
    int end = text.indexOf('/', text.indexOf('/') + 1);
    return end < 0 ? text : text.substring(0, end);
  }
}

package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the servers commit, and what they certify of it. */
final class HistoryMonitor extends PropertyMonitor<Fact> {

  private static final String NOT_SENT = "%s is executed, and was not sent";

  private final Map<PartyId, HeldLog> latest = new HashMap<>();
  private final Map<String, Set<Transaction>> submitted = new HashMap<>();
  private final Map<String, Long> turns = new HashMap<>();
  private final Map<Transaction, Long> positions = new HashMap<>();
  private final List<Map.Entry<Fact.Shown, Place>> shownNow = new ArrayList<>();
  private long length;

  private HeldLog longest = HeldLog.NONE;

  HistoryMonitor(Breaches breaches) {
    super(breaches);
  }

  /** How many commands a log needs to have this one; more than any has if it is not committed. */
  long lengthWith(Transaction command) {
    return positions.getOrDefault(command, Long.MAX_VALUE - 1) + 1;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Submitted given) {
      submitted
          .computeIfAbsent(slotOf(given.command()), slot -> new HashSet<>())
          .add(given.command());
    } else if (fact instanceof Fact.Executed executed) {
      executed.servers().forEach(server -> execute(time, held(server, executed.log())));
    } else if (fact instanceof Fact.Shown shown) {
      shownNow.add(Map.entry(shown, here()));
    } else if (fact instanceof Fact.Stored stored) {
      if (stored.commands() > 0) {
        tried(MedianProperties.SmallServers);
      }
      long levels = Long.SIZE - Long.numberOfLeadingZeros(stored.commands());
      if (stored.roots() > levels || stored.perClient() > 2 * levels) {
        breach(MedianProperties.SmallServers, time)
            .note(
                "for %s commands a server keeps %s roots, and %s hashes of one client",
                stored.commands(), stored.roots(), stored.perClient());
      }
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    shownNow.forEach(shown -> judge(time, shown.getKey(), shown.getValue()));
    shownNow.clear();
  }

  @Override
  public void conclude() {
    if (submitted.isEmpty() && length > 0) {
      breaches.lacks("submitted lines", MedianProperties.Integrity);
    } else {
      confirmSuspected();
    }
    lacksIf(
        length == 0,
        "executed lines",
        MedianProperties.Safety,
        MedianProperties.Monotonicity,
        MedianProperties.Integrity,
        MedianProperties.StrongSafety);
    // These are judged on the longest log alone.
    lacksIf(
        breaches.has(MedianProperties.Safety),
        "logs that do not conflict",
        MedianProperties.Integrity,
        MedianProperties.Liveness,
        MedianProperties.NoForgery);
    lacksUnlessTried("shown lines", MedianProperties.Certifiable);
    lacksUnlessTried("shown lines", MedianProperties.NoForgery);
    lacksUnlessTried("stored lines", MedianProperties.SmallServers);
  }

  private void lacksUnlessTried(String what, Property property) {
    lacksIf(breaches.cases(property) == 0, what, property);
  }

  private void execute(long time, HeldLog next) {
    HeldLog before = latest.put(next.party(), next);
    HeldLog rival = longest;
    if (next.log().length() > 0) {
      tried(MedianProperties.Safety);
    }
    tried(MedianProperties.Monotonicity);
    if (before != null && !before.log().isPrefixOf(next.log())) {
      breach(MedianProperties.Monotonicity, time, before.place(), next.place())
          .note("%s goes from %s to %s", before, next.log());
    }
    if (!next.log().isCompatibleWith(rival.log())) {
      breach(MedianProperties.Safety, time, rival.place(), next.place())
          .note("%s has committed %s, and %s %s", next, rival);
    } else if (next.log().length() > rival.log().length()) {
      longest = next;
      next.log().after(rival.log().length()).forEach(command -> append(time, command));
    }
  }

  private void append(long time, Transaction command) {
    tried(MedianProperties.Integrity);
    String slot = slotOf(command);
    String client = slot.substring(0, slot.indexOf('/') + 1);
    Set<Transaction> sent = submitted.getOrDefault(slot, Set.of());
    boolean inTurn = slot.equals(client + turns.merge(client, 1L, Long::sum));
    positions.putIfAbsent(command, length++);
    if (!inTurn) {
      breach(MedianProperties.Integrity, time)
          .note("%s is executed twice, or out of turn", command);
    } else if (submitted.isEmpty()) {
      // The trace may have no submitted lines at all, and that is known only at its end.
      suspect(MedianProperties.Integrity, time, here()).note(NOT_SENT, command);
    } else if (!(slot.equals(command.payload()) ? sent.size() > 1 : sent.contains(command))) {
      breach(MedianProperties.Integrity, time).note(NOT_SENT, command);
    }
  }

  private void judge(long time, Fact.Shown shown, Place place) {
    tried(shown.byItsClient() ? MedianProperties.Certifiable : MedianProperties.NoForgery);
    Transaction command = shown.command();
    boolean genuine =
        shown.position().map(at -> standsAt(command, at)).orElse(positions.containsKey(command));
    if (shown.accepted() && !genuine) {
      breach(MedianProperties.NoForgery, time, place)
          .note(
              "a server accepts a certificate for %s%s, which is not committed there",
              command, shown.position().map(at -> " at position " + at).orElse(""));
    } else if (shown.byItsClient() && !shown.accepted()) {
      breach(MedianProperties.Certifiable, time, place)
          .note("a server refuses its client's certificate for %s", command);
    }
  }

  private boolean standsAt(Transaction command, long at) {
    Log log = longest.log();
    return at >= 0 && at < log.length() && log.take((int) at + 1).after((int) at).contains(command);
  }

  /** The client and the number. */
  private static String slotOf(Transaction command) {
    String text = command.payload();
    int end = text.indexOf('/', text.indexOf('/') + 1);
    return end < 0 ? text : text.substring(0, end);
  }
}

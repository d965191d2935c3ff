package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.Line;
import dev.unfork.properties.internal.engine.trace.TraceSession;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What a trace of the median rule must keep beyond the types of its fields. */
final class MedianSession {
  private static final Pattern COMMAND = Pattern.compile("(?s)[^/]*/(0|-?[1-9][0-9]*)(/.*)?");

  private final Conditions conditions;
  private final Map<PartyId, Integer> furthest = new HashMap<>();
  private Log wellFormed = Log.empty();
  private long windows;

  private MedianSession(Conditions conditions) {
    this.conditions = conditions;
  }

  static TraceSession<Fact> open(Line header, Breaches breaches) {
    header.require(
        header.get(Fields.FAULTY.orElse(Set.of())).isEmpty()
            && header.get(Fields.STAKES).isEmpty()
            && header.get(Fields.GENESIS).length() == 0,
        "median has no \"faulty\" servers, no \"stakes\" and no \"genesis\"");
    Conditions conditions =
        new Conditions(
            header.roster().all().size(),
            header.get(MedianTrace.WINDOW),
            header.get(MedianTrace.REQUESTS),
            header.get(MedianTrace.REPLIES));
    return new TraceSession<Fact>(
        new MedianJudge(conditions, breaches),
        Set.of(),
        sketch -> new Illustrator(sketch, conditions.servers()),
        new MedianSession(conditions)::fact);
  }

  private Fact fact(EventType<? extends Fact> event, Line line) {
    Fact fact = event.is(Fact.Window.class) ? window(event, line) : event.read(line);
    if (fact instanceof Fact.Executed executed) {
      Log log = executed.log();
      log.after(log.commonPrefix(wellFormed).length())
          .forEach(command -> requireCommand(line, command));
      wellFormed = log.isPrefixOf(wellFormed) ? wellFormed : log;
      int length = log.length();
      executed.servers().forEach(server -> furthest.merge(server, length, Math::max));
    } else if (fact instanceof Fact.Submitted submitted) {
      requireCommand(line, submitted.command());
    }
    return fact;
  }

  private static void requireCommand(Line line, Transaction command) {
    if (!COMMAND.matcher(command.payload()).matches()) {
      throw line.entry()
          .mistake(
              Entry.quoted(command.payload())
                  + " is no command; write client/number/payload, or client/number if it is null");
    }
  }

  // A window that is left out could hide a surge, or a deadline.
  private Fact window(EventType<? extends Fact> event, Line line) {
    long due = ++windows * conditions.window() - 1;
    line.require(
        line.time() == due,
        "each window needs one line, in its last round; the next is at t=" + due);
    Fact.Window window =
        (Fact.Window)
            event.read(
                line,
                Fields.number("blocked", 0, conditions.servers()),
                Fields.number("useful", 0, conditions.servers()),
                Fields.number("shortest", 0, line.get(Fields.count("longest"))));
    long shown = furthest.values().stream().filter(length -> length >= window.shortest()).count();
    line.require(
        window.shortest() == 0 || shown >= window.useful(),
        Text.format(
            "this says that %d servers have committed %d commands, and the executed lines before it show %d that have",
            window.useful(), window.shortest(), shown));
    return window;
  }
}

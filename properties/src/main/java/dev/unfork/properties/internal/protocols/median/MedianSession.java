package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.Line;
import dev.unfork.properties.internal.engine.trace.TraceSession;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What a trace of the median rule must keep beyond the types of its fields. */
final class MedianSession {
  private final Conditions conditions;
  private final Map<PartyId, Integer> furthest = new HashMap<>();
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
      int length = executed.log().length();
      executed.servers().forEach(server -> furthest.merge(server, length, Math::max));
    }
    return fact;
  }

  // A window that is left out could hide a surge, or a deadline.
  private Fact window(EventType<? extends Fact> event, Line line) {
    long due = ++windows * conditions.window() - 1;
    line.require(
        line.get(Fields.count("time")) == due,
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

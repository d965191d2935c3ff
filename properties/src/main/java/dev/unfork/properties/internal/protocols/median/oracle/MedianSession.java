package dev.unfork.properties.internal.protocols.median.oracle;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.median.Sampling;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.Increments;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.protocols.median.monitor.Conditions;
import dev.unfork.properties.internal.protocols.median.monitor.Fact;
import dev.unfork.properties.internal.protocols.median.monitor.Judge;
import dev.unfork.properties.internal.protocols.median.run.Illustrator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the lines of one trace of the median rule as facts. */
final class MedianSession implements TraceFormat.Session {
  private final Roster roster;
  private final Conditions conditions;
  private final Increments logs = new Increments(Log.empty());
  private final Judge judge;
  private final Monitor<Fact> monitors;
  private final Map<PartyId, Integer> furthest = new HashMap<>();
  private long windows;

  MedianSession(Entry header, Roster roster, Breaches breaches, Sketch sketch) {
    if (!roster.optionalParties(header, "faulty").isEmpty()
        || !roster.stakes(header).isEmpty()
        || Increments.genesisOf(header).length() > 0) {
      throw header.mistake("median has no \"faulty\" servers, no \"stakes\" and no \"genesis\"");
    }
    this.roster = roster;
    this.conditions =
        new Conditions(
            roster.all().size(), header.number("window", 1, Entry.MAX_DURATION),
            header
                    .optionalNumber("requests", 1, Entry.MAX_DURATION)
                    .orElse(Sampling.USUAL.requests()),
                header
                    .optionalNumber("replies", 1, Entry.MAX_DURATION)
                    .orElse(Sampling.USUAL.replies()));
    this.judge = new Judge(conditions, breaches);
    this.monitors = Monitor.all(List.of(judge, new Illustrator(sketch, conditions.servers())));
  }

  @Override
  public void read(long time, String event, Entry entry) {
    monitors.observe(
        time,
        switch (event) {
          case "submitted" -> new Fact.Submitted(command(entry), !entry.flag("byzantine"));
          case "executed" -> executed(entry);
          case "shown" ->
              new Fact.Shown(
                  command(entry),
                  entry.has("position")
                      ? Optional.of(entry.number("position", 0, Entry.MAX_TIME))
                      : Optional.empty(),
                  entry.flag("byItsClient"),
                  isAccepted(entry));
          case "stored" ->
              new Fact.Stored(
                  entry.number("commands", 0, Entry.MAX_TIME),
                  entry.number("roots", 0, Entry.MAX_TIME),
                  entry.number("perClient", 0, Entry.MAX_TIME));
          default -> window(time, entry);
        });
  }

  @Override
  public void endOfTimeslot(long time) {
    judge.endOfTimeslot(time);
  }

  @Override
  public RunResult conclude() {
    return judge.conclude(Set.of());
  }

  @Override
  public Set<PartyId> faulty() {
    return Set.of();
  }

  private Fact executed(Entry entry) {
    List<PartyId> servers =
        entry.has("servers")
            ? roster.parties(entry, "servers")
            : List.of(roster.party(entry, "party"));
    if (servers.isEmpty() || servers.size() > 1 && !entry.has("log")) {
      throw entry.mistake("\"servers\" must name someone, and several need the whole \"log\"");
    }
    Log log = logs.read(entry, servers.get(0), "executed");
    servers.forEach(server -> logs.set(server, "executed", log));
    servers.forEach(server -> furthest.merge(server, log.length(), Math::max));
    return new Fact.Executed(servers, log);
  }

  // A window that is left out could hide a surge, or a deadline.
  private Fact window(long time, Entry entry) {
    long due = ++windows * conditions.window() - 1;
    if (time != due) {
      throw entry.mistake("each window needs one line, in its last round; the next is at t=" + due);
    }
    int servers = conditions.servers();
    long longest = entry.number("longest", 0, Entry.MAX_TIME);
    long useful = entry.number("useful", 0, servers);
    long shortest = entry.number("shortest", 0, longest);
    long shown = furthest.values().stream().filter(length -> length >= shortest).count();
    if (shortest > 0 && shown < useful) {
      throw entry.mistake(
          "this says that "
              + useful
              + " servers have committed "
              + shortest
              + " commands, and the executed lines before it show "
              + shown
              + " that have");
    }
    return new Fact.Window(entry.number("blocked", 0, servers), useful, shortest, longest);
  }

  // With a default, a misspelt field would hide a forgery.
  private static boolean isAccepted(Entry entry) {
    if (!entry.has("accepted")) {
      throw entry.mistake("\"accepted\" is missing");
    }
    return entry.flag("accepted");
  }

  private static Transaction command(Entry entry) {
    return new Transaction(entry.text("transaction"));
  }
}

package dev.unfork.properties.internal.protocols.epoch.oracle;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.Increments;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.protocols.epoch.monitor.Conditions;
import dev.unfork.properties.internal.protocols.epoch.monitor.Fact;
import dev.unfork.properties.internal.protocols.epoch.monitor.Judge;
import dev.unfork.properties.internal.protocols.epoch.plan.Kind;
import dev.unfork.properties.internal.protocols.epoch.run.Illustrator;
import java.util.List;
import java.util.Set;

/** Reads the lines of one trace of the atomic broadcast as facts. */
final class EpochSession implements TraceFormat.Session {
  private final Roster roster;
  private final Set<PartyId> faulty;
  private final boolean timely;
  private final Judge judge;
  private final Monitor<Fact> monitors;

  EpochSession(Entry header, Roster roster, Breaches breaches, Sketch sketch) {
    int parties = roster.all().size();
    int most = (parties - 1) / 3;
    if (roster.stakes(header).values().stream().anyMatch(stake -> stake != 1)
        || Increments.genesisOf(header).length() > 0) {
      throw header.mistake("epoch has neither \"stakes\" nor a \"genesis\"");
    }
    this.roster = roster;
    this.faulty = Set.copyOf(roster.parties(header, "faulty"));
    this.timely = header.flag("timely");
    this.judge =
        new Judge(
            new Conditions(
                parties,
                (int) header.optionalNumber("faults", 0, most).orElse(most),
                header.number("window", 1, Entry.MAX_DURATION),
                header.number("buffer", 1, Entry.MAX_DURATION),
                header.number("threshold", 0, Entry.MAX_DURATION),
                faulty),
            breaches);
    this.monitors = Monitor.all(List.of(judge, new Illustrator(sketch, roster.allBut(faulty))));
  }

  @Override
  public void read(long time, String event, Entry entry) {
    if ("settled".equals(event)) {
      monitors.observe(time, new Fact.Settled());
      return;
    }
    PartyId party = roster.party(entry, "party");
    if (!faulty.contains(party)) {
      monitors.observe(time, fact(event, party, entry));
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    judge.endOfTimeslot(time);
  }

  @Override
  public RunResult conclude() {
    return judge.conclude(timely, Set.of());
  }

  @Override
  public Set<PartyId> faulty() {
    return faulty;
  }

  private Fact fact(String event, PartyId party, Entry entry) {
    return switch (event) {
      case "submitted" -> new Fact.Submitted(party, request(entry));
      case "delivered" -> new Fact.Delivered(party, request(entry));
      case "acknowledged" -> new Fact.Acknowledged(party);
      case "pessimistic" -> new Fact.WentPessimistic(party);
      case "watermark" -> watermark(party, entry);
      case "entered" -> entered(party, entry);
      default -> sent(party, entry);
    };
  }

  private Fact watermark(PartyId party, Entry entry) {
    if (!judge.isPessimistic(party)) {
      throw entry.mistake(
          Entry.quoted(roster.name(party))
              + " needs a pessimistic line in this epoch before its watermark");
    }
    return new Fact.Watermarked(party, entry.number("slot", -Entry.MAX_TIME, Entry.MAX_TIME));
  }

  private Fact entered(PartyId party, Entry entry) {
    int next = judge.epochOf(party) + 1;
    if (entry.number("epoch", 0, Integer.MAX_VALUE) != next) {
      throw entry.mistake(
          Entry.quoted(roster.name(party))
              + " can only enter epoch "
              + next
              + "; all start in epoch 0, with no line");
    }
    return new Fact.Entered(party, next);
  }

  private Fact sent(PartyId party, Entry entry) {
    entry.text("type");
    Kind kind = Kind.named(entry.choice("type", Kind.NAMES));
    int epoch = (int) entry.number("epoch", 0, Integer.MAX_VALUE);
    if (epoch > judge.epochOf(party)) {
      throw entry.mistake(
          Entry.quoted(roster.name(party))
              + " needs an entered line before it sends in epoch "
              + epoch);
    }
    return kind == Kind.TWO
        ? new Fact.Bound(party, epoch, entry.number("slot", 0, Entry.MAX_TIME), request(entry))
        : new Fact.Sent(party, epoch, kind);
  }

  private static Transaction request(Entry entry) {
    return new Transaction(entry.text("transaction"));
  }
}

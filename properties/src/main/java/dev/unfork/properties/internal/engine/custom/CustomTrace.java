package dev.unfork.properties.internal.engine.custom;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.cluster.PartialSynchrony;
import dev.unfork.properties.internal.engine.cluster.ThirdsJudge;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.Field;
import dev.unfork.properties.internal.engine.trace.Fields;
import dev.unfork.properties.internal.engine.trace.Line;
import dev.unfork.properties.internal.engine.trace.Role;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The table of facts of a user's protocol, and what runs the user's monitors. */
public final class CustomTrace {
  private static final String SUBMITTED = "submitted";

  /** A line of a correct party. */
  public record Fact(PartyId party, JsonNode line) {}

  /** Sees an event, and says how it breaks a property, if it does. */
  public interface Observer {
    /** The party is a number from 1. */
    Optional<String> observe(long time, int party, JsonNode event);
  }

  /** A user's monitor in one run. */
  public record Check(Observer observer, Supplier<Optional<String>> owed) {}

  /** A property, with what makes its monitor for some correct parties. */
  public record Claim(String name, Function<List<Integer>, Check> checks) implements Property {
    @Override
    public Statement statement() {
      return new Statement("Your own", name, PartialSynchrony.ASSUMPTION);
    }
  }

  private CustomTrace() {}

  /** The format of a protocol whose nodes report these events. */
  public static TraceFormat<Fact> format(String name, List<String> events, List<Claim> claims) {
    Field<JsonNode> whole =
        new Field<>("", Wire.object(), false, line -> line.entry().json(), (line, json) -> {});
    List<EventType<? extends Fact>> rows = new ArrayList<>();
    Stream.concat(Stream.of(SUBMITTED), events.stream())
        .forEach(
            event ->
                rows.add(
                    EventType.event(event, Fact.class, Fields.PARTY, whole)
                        .as(SUBMITTED.equals(event) ? Role.INPUT : Role.DEED)));
    return new TraceFormat<>(
        name,
        List.copyOf(claims),
        List.of(PartialSynchrony.DEADLINE),
        rows,
        (header, breaches) -> open(header, claims, breaches));
  }

  private static TraceSession<Fact> open(Line header, List<Claim> claims, Breaches breaches) {
    Set<PartyId> faulty = header.get(Fields.FAULTY);
    List<Integer> correct =
        Parties.allBut(header.roster().all().size(), faulty).stream().map(PartyId::number).toList();
    List<Monitor<Fact>> monitors = new ArrayList<>();
    claims.forEach(
        claim ->
            monitors.add(new ClaimMonitor(claim, claim.checks.apply(correct), header, breaches)));
    return new TraceSession<>(
        new ThirdsJudge<>(header, List.copyOf(claims), monitors, breaches),
        faulty,
        sketch -> Monitor.none(),
        (event, line) -> event.read(line));
  }

  private static final class ClaimMonitor extends PropertyMonitor<Fact> {
    private final Claim claim;
    private final Check check;
    private final Optional<Long> deadline;

    /** GST, or the last submission if that is later. */
    private long since;

    private boolean reported;

    ClaimMonitor(Claim claim, Check check, Line header, Breaches breaches) {
      super(breaches);
      this.claim = claim;
      this.check = check;
      this.deadline = header.get(PartialSynchrony.DEADLINE);
      this.since = header.get(Fields.GST);
    }

    @Override
    public void observe(long time, Fact fact) {
      boolean submission = SUBMITTED.equals(fact.line.path("event").asText());
      since = submission ? Math.max(since, time) : since;
      reported |= !submission;
      if (!submission) {
        tried(claim);
      }
      check
          .observer
          .observe(time, fact.party.number(), fact.line.deepCopy())
          .ifPresent(how -> breach(claim, time).note("%s", how));
    }

    @Override
    public void endOfTimeslot(long time) {
      if (deadline.isPresent() && time >= since + deadline.get()) {
        check.owed.get().ifPresent(what -> breach(claim, time).note("%s", what));
      }
    }

    @Override
    public void conclude() {
      lacksIf(!reported, "events of correct nodes", claim);
      check.owed.get().ifPresent(what -> breaches.leaveUndecided(claim));
    }
  }
}

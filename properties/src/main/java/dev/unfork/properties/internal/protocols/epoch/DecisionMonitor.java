package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * What Definition 2 asks of each agreement. A trace need not report decisions, and then has no
 * case.
 */
final class DecisionMonitor extends PropertyMonitor<Fact> {
  private record Name(int epoch, String question) {}

  private record Decision(PartyId party, String value, Place place) {}

  private final ToIntFunction<PartyId> epochOf;
  private final Map<Name, Decision> first = new HashMap<>();

  DecisionMonitor(Breaches breaches, ToIntFunction<PartyId> epochOf) {
    super(breaches);
    this.epochOf = epochOf;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (!(fact instanceof Fact.Decided decided)) {
      return;
    }
    Name name = new Name(epochOf.applyAsInt(decided.party()), decided.question());
    Decision own = new Decision(decided.party(), decided.value(), here());
    Decision other = first.computeIfAbsent(name, unused -> own);
    tried(EpochProperties.SameDecision);
    tried(EpochProperties.ValidDecision);
    if (!other.value.equals(own.value)) {
      breach(EpochProperties.SameDecision, time, other.place, own.place)
          .note(
              "%s decided %s on the %s of epoch %s, and %s had decided %s",
              own.party, own.value, name.question, name.epoch, other.party, other.value);
    }
    if (!decided.valid()) {
      breach(EpochProperties.ValidDecision, time)
          .note(
              "%s decided %s on the %s of epoch %s, which is not valid",
              own.party, own.value, name.question, name.epoch);
    }
  }
}

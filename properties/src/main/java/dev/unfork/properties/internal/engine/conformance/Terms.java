package dev.unfork.properties.internal.engine.conformance;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Parties and logs as TLA+ values, and back. */
public final class Terms {
  private Terms() {}

  public static TlaValue of(PartyId party) {
    return TlaValue.of(party.number());
  }

  public static TlaValue of(Transaction transaction) {
    return TlaValue.of(transaction.payload());
  }

  public static TlaValue of(Log log) {
    return TlaValue.sequence(log.transactions(), Terms::of);
  }

  public static TlaValue setOf(Iterable<PartyId> parties) {
    return TlaValue.set(parties, Terms::of);
  }

  public static PartyId party(TlaValue value) {
    return new PartyId(value.asInt());
  }

  public static List<PartyId> parties(TlaValue value) {
    return value.elements().stream().map(Terms::party).toList();
  }

  public static Log log(TlaValue value) {
    return Log.empty()
        .appendAll(value.elements().stream().map(tx -> new Transaction(tx.asText())).toList());
  }

  /** The stakes of a committee whose members are p1 and onwards. */
  public static TlaValue stakesOf(Committee committee) {
    return TlaValue.sequence(committee.members(), party -> TlaValue.of(committee.stakeOf(party)));
  }

  /** Each party's stake, from a sequence of them. */
  public static Map<PartyId, Long> stakes(TlaValue value) {
    Map<PartyId, Long> stakes = new TreeMap<>();
    value
        .elements()
        .forEach(stake -> stakes.put(new PartyId(stakes.size() + 1), (long) stake.asInt()));
    return stakes;
  }
}

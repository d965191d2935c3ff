package dev.unfork.properties.internal.wrapper.conformance;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;

/** Parties and logs as TLA+ values, and back. */
final class Terms {
  private Terms() {}

  static TlaValue of(PartyId party) {
    return TlaValue.of(party.number());
  }

  static TlaValue of(Transaction transaction) {
    return TlaValue.of(transaction.payload());
  }

  static TlaValue of(Log log) {
    return TlaValue.sequence(log.transactions(), Terms::of);
  }

  static TlaValue setOf(Iterable<PartyId> parties) {
    return TlaValue.set(parties, Terms::of);
  }

  static PartyId party(TlaValue value) {
    return new PartyId(value.asInt());
  }

  static List<PartyId> parties(TlaValue value) {
    return value.elements().stream().map(Terms::party).toList();
  }

  static Log log(TlaValue value) {
    return Log.empty()
        .appendAll(value.elements().stream().map(tx -> new Transaction(tx.asText())).toList());
  }
}

package dev.unfork.properties.internal.protocols.ledger;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.LogIndex;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The three properties of the logs alone. */
final class LogMonitor extends PropertyMonitor<Fact> {
  private final Log genesis;
  private final Map<PartyId, HeldLog> latest = new HashMap<>();
  private final LogIndex index = new LogIndex();

  /** While logs do not conflict, the longest stands for all. */
  private HeldLog longest;

  private List<Transaction> added = List.of();
  private boolean grown;

  LogMonitor(List<PartyId> correct, Log genesis, Breaches breaches) {
    super(breaches);
    this.genesis = genesis;
    this.longest =
        correct.isEmpty() ? HeldLog.NONE : new HeldLog(correct.get(0), genesis, Place.NOWHERE);
    index.add(genesis, 0);
  }

  /** Whether a party's log has a transaction. */
  boolean holds(PartyId party, Transaction transaction) {
    return index.find(transaction, heldBy(party).log()).isPresent();
  }

  /** Whether the longest log has it. */
  boolean anyHolds(Transaction transaction) {
    return index.find(transaction, longest.log()).isPresent();
  }

  /** What the last finalized line added to its party's log. */
  List<Transaction> added() {
    return added;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Finalized finalized) {
      HeldLog next = held(finalized.party(), finalized.log());
      HeldLog before = heldBy(next.party());
      latest.put(next.party(), next);
      if (next.log().length() > genesis.length()) {
        grown = true;
        tried(LedgerProperties.Safety);
        tried(LedgerProperties.NoDuplicates);
      }
      tried(LedgerProperties.LogsGrow);
      int kept = before.log().commonPrefix(next.log()).length();
      added = next.log().after(kept).asJava();
      if (kept < before.log().length()) {
        breach(LedgerProperties.LogsGrow, time, before.place(), next.place())
            .note("%s went from %s to %s", before, next.log());
      }
      if (!next.log().isCompatibleWith(longest.log())) {
        breach(LedgerProperties.Safety, time, longest.place(), next.place())
            .note("%s finalized %s, though %s had finalized %s", next, longest);
      }
      checkDistinct(time, next, Math.max(kept, longest.log().commonPrefix(next.log()).length()));
      longest = longest.orLonger(next);
    }
  }

  @Override
  public void conclude() {
    lacksIf(
        !grown,
        "finalized lines",
        LedgerProperties.Safety,
        LedgerProperties.LogsGrow,
        LedgerProperties.NoDuplicates);
  }

  private HeldLog heldBy(PartyId party) {
    return latest.getOrDefault(party, new HeldLog(party, genesis, Place.NOWHERE));
  }

  /** Looks at the entries after those that are known. */
  private void checkDistinct(long time, HeldLog next, int known) {
    int length = known;
    for (Transaction transaction : next.log().after(known)) {
      if (index.find(transaction, next.log().take(length)).isPresent()) {
        breach(LedgerProperties.NoDuplicates, time)
            .note("%s finalized %s, which has %s twice", next, transaction);
      }
      index.add(next.log().take(length + 1), length++);
    }
  }
}

package dev.unfork.properties.internal.engine.network;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import io.vavr.collection.List;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Who has asked a scripted protocol's referee for each transaction that is not certified yet. */
public final class Requests {
  private final Map<Transaction, Set<PartyId>> askers = new LinkedHashMap<>();

  /** Notes one request. */
  public void add(PartyId party, Transaction transaction) {
    askers.computeIfAbsent(transaction, key -> new HashSet<>()).add(party);
  }

  /** Whether none is open. */
  public boolean isEmpty() {
    return askers.isEmpty();
  }

  /** Removes those that all of these parties have made, and returns them, oldest first. */
  public List<Transaction> takeAgreed(Collection<? extends PartyId> parties) {
    List<Transaction> agreed =
        List.ofAll(askers.keySet())
            .filter(key -> askers.getOrDefault(key, Set.of()).containsAll(parties));
    agreed.forEach(askers::remove);
    return agreed;
  }
}

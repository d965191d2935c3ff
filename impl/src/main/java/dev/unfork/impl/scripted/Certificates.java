package dev.unfork.impl.scripted;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.List;
import io.vavr.collection.SortedSet;

/** The referee's certificates that one party holds. */
record Certificates(
    Execution execution,
    PartyId referee,
    List<Scripted.Certificate> held,
    Log finalized,
    boolean forked,
    SortedSet<PartyId> guilty)
    implements Ledger {
  @Override
  public Reaction<Ledger> receive(InnerMessage message) {
    if (!(message instanceof Scripted.Certificate added)
        || held.contains(added)
        || !added.isValidIn(execution, referee)) {
      return Reaction.silent(this);
    }
    List<Scripted.Certificate> rivals = held.filter(c -> !c.log().isCompatibleWith(added.log()));
    Certificates next =
        new Certificates(
            execution,
            referee,
            held.prepend(added),
            finalized.isPrefixOf(added.log()) ? added.log() : finalized,
            forked || !rivals.isEmpty(),
            guilty.addAll(rivals.flatMap(rival -> rival.backers().retainAll(added.backers()))));
    return new Reaction<>(next, List.of(added));
  }
}

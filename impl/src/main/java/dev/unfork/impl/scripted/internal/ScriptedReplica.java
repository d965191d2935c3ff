package dev.unfork.impl.scripted.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.scripted.Scripted;
import io.vavr.collection.List;

/** A replica that only tells the referee which transactions it has been given. */
public record ScriptedReplica(Ledger ledger, List<InnerMessage> requests) implements Replica {
  @Override
  public Replica submit(Transaction transaction) {
    return new ScriptedReplica(ledger, requests.prepend(new Scripted.Request(transaction)));
  }

  @Override
  public Reaction<Replica> receive(InnerMessage message) {
    Reaction<Ledger> reaction = ledger.receive(message);
    return new Reaction<>(new ScriptedReplica(reaction.next(), requests), reaction.broadcast());
  }

  @Override
  public Reaction<Replica> tick() {
    return new Reaction<>(new ScriptedReplica(ledger, List.empty()), requests.reverse());
  }
}

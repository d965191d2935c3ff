package dev.unfork.impl.scripted.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.List;
import java.util.function.Function;

/**
 * A replica that only tells the referee which transactions it has been given.
 *
 * @param request makes the message for one
 */
public record ScriptedReplica(
    Ledger ledger, Function<Transaction, InnerMessage> request, List<InnerMessage> requests)
    implements Replica {
  @Override
  public Replica submit(Transaction transaction) {
    return new ScriptedReplica(ledger, request, requests.prepend(request.apply(transaction)));
  }

  @Override
  public Reaction<Replica> receive(InnerMessage message) {
    Reaction<Ledger> reaction = ledger.receive(message);
    return new Reaction<>(
        new ScriptedReplica(reaction.next(), request, requests), reaction.broadcast());
  }

  @Override
  public Reaction<Replica> tick() {
    return new Reaction<>(new ScriptedReplica(ledger, request, List.empty()), requests.reverse());
  }
}

package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** A replica as a certifier. Its latest commit names the whole log, and so is a witness. */
record CommitProducer(TendermintReplica replica) implements Certifier {
  @Override
  public Certifier submit(Transaction transaction) {
    return new CommitProducer((TendermintReplica) replica.submit(transaction));
  }

  @Override
  public Reaction<Certifier> receive(InnerMessage message) {
    return of(replica.receive(message));
  }

  @Override
  public Reaction<Certifier> tick() {
    return of(replica.tick());
  }

  @Override
  public Option<Witness> witness() {
    return replica.ledger().byHeight().get(replica.ledger().height()).<Witness>map(List::head);
  }

  private static Reaction<Certifier> of(Reaction<Replica> reaction) {
    return new Reaction<>(
        new CommitProducer((TendermintReplica) reaction.next()), reaction.broadcast());
  }
}

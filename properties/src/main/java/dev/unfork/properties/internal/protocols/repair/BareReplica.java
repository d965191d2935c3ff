package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.inner.internal.Loopback;
import dev.unfork.impl.scripted.Scripted;

/** An inner protocol by itself: it passes transactions on, and tells what it has finalized. */
record BareReplica(Replica replica, io.vavr.collection.Set<Transaction> given)
    implements Party<InnerMessage, Log> {
  /** A replica before its first step. */
  static BareReplica of(Replica replica) {
    return new BareReplica(replica, io.vavr.collection.HashSet.empty());
  }

  @Override
  public Step<InnerMessage, Log> step(Input<InnerMessage> input) {
    if (input instanceof Input.Submit<InnerMessage> submit) {
      return take(submit.transaction());
    } else if (input instanceof Input.Receive<InnerMessage> receive) {
      return receive.message() instanceof Scripted.Request gossip
          ? take(gossip.transaction())
          : after(replica.receive(receive.message()));
    }
    return input instanceof Input.Tick ? after(replica.tick()) : Step.silent(this);
  }

  private Step<InnerMessage, Log> take(Transaction transaction) {
    return given.contains(transaction)
        ? Step.silent(this)
        : new Step<>(
            new BareReplica(replica.submit(transaction), given.add(transaction)),
            io.vavr.collection.List.of(new Scripted.Request(transaction)),
            io.vavr.collection.List.empty());
  }

  private Step<InnerMessage, Log> after(Reaction<Replica> first) {
    Reaction<Replica> reaction = Loopback.settle(first);
    Log log = reaction.next().ledger().finalized();
    return new Step<>(
        new BareReplica(reaction.next(), given),
        reaction.broadcast(),
        io.vavr.collection.List.of(log).remove(replica.ledger().finalized()));
  }
}

package example.cluster;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.List;

/**
 * The benchmark's baseline: a replica with no wrapper. Its events are its finalized logs. Like the
 * wrapper it sends only at a tick, so that both sync their journals equally often.
 */
record BareTendermint(Replica replica, List<InnerMessage> outbox, Log reported)
    implements Party<InnerMessage, Log> {
  BareTendermint(Replica replica) {
    this(replica, List.empty(), replica.ledger().finalized());
  }

  @Override
  public Step<InnerMessage, Log> step(Input<InnerMessage> input) {
    if (input instanceof Input.Receive<InnerMessage> receive) {
      return Step.silent(after(replica.receive(receive.message())));
    } else if (input instanceof Input.Submit<InnerMessage> submit) {
      return Step.silent(after(Reaction.silent(replica.submit(submit.transaction()))));
    } else if (input instanceof Input.Tick) {
      BareTendermint done = after(replica.tick());
      Log log = done.replica.ledger().finalized();
      return new Step<>(
          new BareTendermint(done.replica),
          done.outbox.reverse(),
          log.equals(reported) ? List.empty() : List.of(log));
    }
    return Step.silent(this);
  }

  /** A replica must be handed its own messages. */
  private BareTendermint after(Reaction<Replica> reaction) {
    BareTendermint next =
        new BareTendermint(
            reaction.next(), outbox.prependAll(reaction.broadcast().reverse()), reported);
    for (InnerMessage message : reaction.broadcast()) {
      next = next.after(next.replica.receive(message));
    }
    return next;
  }
}

package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * One member's state. It files what arrives, and {@link Steps} acts on that at the tick.
 *
 * @param outbox what goes out with the next tick, newest first
 */
public record Member(
    SyncHotStuffProtocol protocol,
    Signer self,
    long now,
    MessageStore store,
    ViewState state,
    List<InnerMessage> outbox)
    implements Certifier {
  static Member start(SyncHotStuffProtocol protocol, Execution execution, Signer self) {
    MessageStore store = MessageStore.start(execution);
    return new Member(
        protocol, self, 0, store, ViewState.enter(1, 0, store.highest()), List.empty());
  }

  @Override
  public Certifier submit(Transaction transaction) {
    if (store.backlog().pool().knows(transaction)
        || !store.execution().chain().admits().test(transaction)) {
      return this;
    }
    return with(store.with(store.backlog().with(transaction, now)))
        .posting(new Request(transaction));
  }

  @Override
  public Reaction<Certifier> receive(InnerMessage message) {
    return Reaction.silent(
        message instanceof Request request ? submit(request.transaction()) : file(message));
  }

  @Override
  public Reaction<Certifier> tick() {
    Member done = Steps.settle(this);
    return new Reaction<>(
        new Member(protocol, self, now + 1, done.store, done.state, List.empty()),
        done.outbox.reverse());
  }

  @Override
  public Option<Witness> witness() {
    return Option.narrow(store.witness());
  }

  /** Sends a message, and takes it in. */
  Member sending(InnerMessage message) {
    return posting(message).file(message);
  }

  Member posting(InnerMessage message) {
    return new Member(protocol, self, now, store, state, outbox.prepend(message));
  }

  Member with(MessageStore newStore) {
    return new Member(protocol, self, now, newStore, state, outbox);
  }

  Member with(ViewState newState) {
    return new Member(protocol, self, now, store, newState, outbox);
  }

  // A new witness is passed on, or a member that has it would leave the others to blame alone.
  private Member file(InnerMessage message) {
    Member filed = with(store.file(message, state.view()));
    return filed.store.backlog().witnessed().equals(store.backlog().witnessed())
        ? filed
        : filed.posting(filed.store.witness().get());
  }
}

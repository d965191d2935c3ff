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
record Member(
    Views views, Signer self, long now, Archive archive, Tenure tenure, List<InnerMessage> outbox)
    implements Certifier {
  static Member start(Views views, Execution execution, Signer self) {
    Archive archive = Archive.start(execution);
    return new Member(views, self, 0, archive, Tenure.enter(1, 0, archive.highest()), List.empty());
  }

  @Override
  public Certifier submit(Transaction transaction) {
    if (archive.backlog().knows(transaction)
        || !archive.execution().chain().admits().test(transaction)) {
      return this;
    }
    return with(archive.with(archive.backlog().with(transaction, now)))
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
        new Member(views, self, now + 1, done.archive, done.tenure, List.empty()),
        done.outbox.reverse());
  }

  @Override
  public Option<Witness> witness() {
    return Option.narrow(archive.witness());
  }

  /** Sends a message, and takes it in. */
  Member sending(InnerMessage message) {
    return posting(message).file(message);
  }

  Member posting(InnerMessage message) {
    return new Member(views, self, now, archive, tenure, outbox.prepend(message));
  }

  Member with(Archive newArchive) {
    return new Member(views, self, now, newArchive, tenure, outbox);
  }

  Member with(Tenure newTenure) {
    return new Member(views, self, now, archive, newTenure, outbox);
  }

  // A new witness is passed on, or a member that has it would leave the others to blame alone.
  private Member file(InnerMessage message) {
    Member filed = with(archive.file(message, tenure.view()));
    return filed.archive.backlog().sealed().equals(archive.backlog().sealed())
        ? filed
        : filed.posting(filed.archive.witness().get());
  }
}

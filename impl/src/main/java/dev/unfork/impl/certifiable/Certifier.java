package dev.unfork.impl.certifiable;

import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.control.Option;

/** One member's part in one execution of a certifiable protocol. */
public interface Certifier {
  /** Takes a transaction, which may be final already. Each comes at most once. */
  Certifier submit(Transaction transaction);

  /** Takes in a message. */
  Reaction<Certifier> receive(InnerMessage message);

  /** Takes one round. */
  Reaction<Certifier> tick();

  /** The witness producer W: the witness of its longest final log, if it has one. */
  Option<Witness> witness();
}

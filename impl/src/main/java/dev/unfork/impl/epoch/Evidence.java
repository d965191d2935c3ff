package dev.unfork.impl.epoch;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.internal.Lists;
import io.vavr.collection.List;
import java.util.Comparator;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Signed statements: a strong or weak consistent set, or a watermark or recover proposal. */
public final class Evidence {
  private static final Comparator<Message.Statement> BY_SIGNER =
      (one, other) -> one.signer().compareTo(other.signer());

  private final List<Message.Statement> statements;
  private final Digest digest;

  /** These statements, in the order of their signers. */
  public Evidence(Iterable<Message.Statement> statements) {
    this.statements = Lists.sorted(List.ofAll(statements), BY_SIGNER);
    this.digest =
        Encoding.of("evidence")
            .addAll(Lists.map(this.statements, Message.Statement::digest))
            .digest();
  }

  /** The statements. */
  public List<Message.Statement> statements() {
    return statements;
  }

  /** All requests that they name, each once, in the order of their payloads. */
  public List<Transaction> requests() {
    List<Transaction> named = List.empty();
    for (Message.Statement statement : statements) {
      named = named.prependAll(statement.claim().requests());
    }
    return Lists.withoutRepeats(
        Lists.sorted(named, Transaction::compareTo), Transaction::compareTo);
  }

  /** Identifies the statements and their very signatures. */
  public Digest digest() {
    return digest;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Evidence evidence && digest.equals(evidence.digest);
  }

  @Override
  public int hashCode() {
    return digest.hashCode();
  }

  @Override
  public String toString() {
    return statements.mkString("{", ", ", "}");
  }
}

package dev.unfork.impl.epoch;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Signed statements: a strong or weak consistent set, or a watermark or recover proposal. */
public final class Evidence {
  private final List<Message.Statement> statements;
  private final Digest digest;

  /** These statements, in the order of their signers. */
  public Evidence(Iterable<Message.Statement> statements) {
    this.statements = List.ofAll(statements).sortBy(Message.Statement::signer);
    this.digest =
        Encoding.of("evidence").addAll(this.statements.map(Message.Statement::digest)).digest();
  }

  /** The statements. */
  public List<Message.Statement> statements() {
    return statements;
  }

  /** All requests that they name, each once, in the order of their payloads. */
  public List<Transaction> requests() {
    return statements
        .flatMap(statement -> statement.claim().requests())
        .distinct()
        .sortBy(Transaction::payload);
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

package dev.unfork.impl.inner;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Verifier;
import dev.unfork.impl.internal.Encoding;
import java.util.function.Predicate;

/**
 * What stays the same through all executions of a ledger.
 *
 * @param id covered by every signature, so that nothing can be replayed from another chain
 * @param admits which transactions the environment has signed; no other is pooled or voted for
 */
public record Chain(
    String id, Resilience resilience, Verifier verifier, Predicate<Transaction> admits) {
  /** What a party signs to make a statement. The statement's own digest covers its type. */
  public Digest signable(String protocol, int execution, Digest statement) {
    return Encoding.of("unfork/1").add(id).add(protocol).add(execution).add(statement).digest();
  }
}

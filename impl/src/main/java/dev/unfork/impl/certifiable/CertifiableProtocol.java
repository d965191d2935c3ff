package dev.unfork.impl.certifiable;

import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;

/**
 * A replication protocol with witnesses (Sridhar, Zindros and Tse, "Better Safe than Sorry",
 * Definitions 4, 5 and 7). While the faulty stake is within its bound, an implementation promises:
 *
 * <ul>
 *   <li>the logs of all witnesses that anyone can make extend the genesis, and do not conflict;
 *   <li>a transaction that all correct members have is soon in a witness of one of them.
 * </ul>
 */
public interface CertifiableProtocol {
  /** A member at the start of an execution. */
  Certifier certifier(Execution execution, Signer self);

  /**
   * The witness consumer C. It is not given the genesis, so that a client can judge a witness
   * before it has learnt that.
   */
  boolean accepts(Instance instance, Witness witness);
}

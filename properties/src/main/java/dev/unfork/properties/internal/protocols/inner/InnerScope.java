package dev.unfork.properties.internal.protocols.inner;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;
import dev.unfork.properties.internal.engine.audit.Assertion;
import dev.unfork.properties.internal.engine.audit.Audit;
import java.util.Optional;

/**
 * One execution of an inner protocol, as an auditor knows it.
 *
 * @param name tells it from the others of its run
 * @param genesis if the auditor knows it
 */
public record InnerScope(Assertion name, Instance instance, Optional<Log> genesis) {
  Committee members() {
    return instance.committee();
  }

  /** Enough of it to tell the leaders. */
  Execution execution() {
    return instance.from(Log.empty());
  }

  /** Whether some stake is more than 1 − ρ_L of all. */
  boolean isQuorum(long stake) {
    long total = members().totalStake();
    return Fraction.of(total - stake, total).compareTo(instance.chain().resilience().liveness())
        < 0;
  }

  /** These must be a quorum's signatures on that. */
  void certifies(Audit audit, Signatures signatures, Assertion assertion) {
    audit.signed(members(), signatures, assertion);
    audit.require(
        isQuorum(members().stakeOf(signatures.signers())),
        "has a certificate of too few",
        assertion);
  }
}

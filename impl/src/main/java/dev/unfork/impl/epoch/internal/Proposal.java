package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.agreement.internal.Value;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.epoch.Evidence;

/** Evidence as a value to agree on. */
public record Proposal(Evidence evidence) implements Value {
  @Override
  public Digest digest() {
    return evidence.digest();
  }
}

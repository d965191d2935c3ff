package dev.unfork.impl.agreement.internal;

import dev.unfork.impl.core.Digest;

/** What parties agree on. */
public interface Value {
  /** Identifies all of it, so that values with one digest are equally valid. */
  Digest digest();
}

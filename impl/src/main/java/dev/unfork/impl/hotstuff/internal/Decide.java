package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.InnerMessage;

/** A commit QC. It decides its block and all ancestors. */
public record Decide(Prepared prepared, Signatures votes) implements InnerMessage {}

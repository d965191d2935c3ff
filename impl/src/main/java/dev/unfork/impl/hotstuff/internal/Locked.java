package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.InnerMessage;

/** The leader's Commit: a pre-commit QC, on which a replica locks. */
public record Locked(Prepared prepared, Signatures votes) implements InnerMessage {}

package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;

/** A transaction, passed on so that the leader has it before anyone blames it. */
public record Request(Transaction transaction) implements InnerMessage {}

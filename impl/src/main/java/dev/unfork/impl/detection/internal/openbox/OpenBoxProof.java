package dev.unfork.impl.detection.internal.openbox;

import dev.unfork.impl.inner.InnerMessage;

/** An accusation. The first statement is of the execution in which it is made. */
public record OpenBoxProof(Statement first, Statement second) implements InnerMessage {}

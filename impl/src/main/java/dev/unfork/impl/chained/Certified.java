package dev.unfork.impl.chained;

import dev.unfork.impl.inner.InnerMessage;

/** A block, and the message that is to prove it committed. */
public record Certified(Decision block, InnerMessage proof) {}

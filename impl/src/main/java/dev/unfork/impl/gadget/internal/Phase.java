package dev.unfork.impl.gadget.internal;

import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.dolevstrong.internal.DolevStrong;

/** What a validator is busy with. */
public sealed interface Phase {
  /** Part 1: it runs the inner protocol. */
  record Running(Certifier certifier) implements Phase {}

  /** Part 2: it broadcasts its bookmark. */
  record Broadcasting(DolevStrong broadcast) implements Phase {}

  /** It is no longer in the committee. */
  record Retired() implements Phase {}
}

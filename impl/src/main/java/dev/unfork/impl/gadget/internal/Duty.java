package dev.unfork.impl.gadget.internal;

import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.dolevstrong.internal.DolevStrong;

/** What a validator is busy with. */
public sealed interface Duty {
  /** Part 1: it runs the inner protocol. */
  record Running(Certifier certifier) implements Duty {}

  /** Part 2: it broadcasts its bookmark. */
  record Broadcasting(DolevStrong broadcast) implements Duty {}

  /** It is no longer in the committee. */
  record Retired() implements Duty {}
}

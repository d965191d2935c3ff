package dev.unfork.impl.codec;

import dev.unfork.impl.core.Step;
import io.vavr.control.Option;

/**
 * A step, and what a party needs of it after a crash.
 *
 * @param record to be appended to the journal; nothing if the input changed nothing
 */
public record DurableStep<M, E>(Option<byte[]> record, Step<M, E> step) {
  /**
   * Whether the journal, with this record, must be on disk before a message leaves or an event is
   * acted on.
   */
  public boolean mustSync() {
    return !step.broadcast().isEmpty() || !step.events().isEmpty();
  }
}

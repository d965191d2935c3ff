package dev.unfork.impl.median;

import io.vavr.collection.List;

/**
 * What a server keeps through a surge.
 *
 * @param stamp when it was last part of a log: 2r + 2 after round r, and one more after a boundary
 * @param <S> the machine's states
 */
public record Checkpoint<S>(SharedState<S> state, List<Entry> precommitted, long stamp) {}

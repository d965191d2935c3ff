package dev.unfork.impl.median;

import io.vavr.collection.List;

/**
 * What the median rule agrees on. A server that has one "has a log".
 *
 * @param precommitted P, to be committed at the end of the window
 * @param log the commands after those; it may be empty, where the paper has a dummy
 * @param <S> the machine's states
 */
public record Value<S>(SharedState<S> state, List<Entry> precommitted, List<Entry> log) {}

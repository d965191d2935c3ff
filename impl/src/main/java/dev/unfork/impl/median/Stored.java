package dev.unfork.impl.median;

/**
 * What a server must have on disk before it replies to anyone after a round.
 *
 * @param <S> the machine's states
 */
public record Stored<S>(Checkpoint<S> checkpoint, SharedState<S> executed) {}

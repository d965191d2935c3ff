package dev.unfork.impl.median;

import dev.unfork.impl.core.Digest;

/**
 * All that is left of the committed commands.
 *
 * @param digest identifies their sequence
 * @param <S> the machine's states
 */
public record SharedState<S>(S machine, Forest forest, Digest digest) {}

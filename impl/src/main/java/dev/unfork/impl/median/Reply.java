package dev.unfork.impl.median;

import io.vavr.control.Option;

/**
 * A server's answer to every request of one round.
 *
 * @param wantsReset its R
 * @param <S> the machine's states
 */
public record Reply<S>(Option<Value<S>> value, boolean wantsReset, Checkpoint<S> checkpoint) {}

package dev.unfork.impl.core;

import io.vavr.collection.List;

/**
 * The result of one input.
 *
 * @param next the party's new state
 * @param broadcast messages for every other party; the sender has already taken them in
 * @param events what the party did, in order
 */
public record Step<M, E>(Party<M, E> next, List<M> broadcast, List<E> events) {}

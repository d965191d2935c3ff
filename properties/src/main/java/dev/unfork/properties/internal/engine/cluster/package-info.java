/**
 * Plays a plan against a cluster of programs, and judges it. Whatever the moves are, the simulator
 * keeps the model: the signatures, the set of the faulty, and the bounds on delays.
 */
package dev.unfork.properties.internal.engine.cluster;

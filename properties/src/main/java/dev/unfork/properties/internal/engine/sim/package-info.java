/** A network of parties in discrete time, under an adversary. */
package dev.unfork.properties.internal.engine.sim;

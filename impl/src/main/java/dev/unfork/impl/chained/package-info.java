/** What branch repair and fault detection need of the protocol inside them. */
package dev.unfork.impl.chained;

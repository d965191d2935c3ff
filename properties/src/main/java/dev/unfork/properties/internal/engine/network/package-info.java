/** The faults of a simulated network. */
package dev.unfork.properties.internal.engine.network;

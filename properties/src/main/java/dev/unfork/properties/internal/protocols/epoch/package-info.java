/** Optimistic asynchronous atomic broadcast: its properties, runs and stories. */
package dev.unfork.properties.internal.protocols.epoch;

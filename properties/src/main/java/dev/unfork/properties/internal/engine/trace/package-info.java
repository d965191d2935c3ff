/** Reads, judges and writes traces, for every protocol alike. */
package dev.unfork.properties.internal.engine.trace;

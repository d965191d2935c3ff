/** Protocols that users define, whose facts are the lines of their traces. */
package dev.unfork.properties.internal.engine.custom;

/** Compares the Java of the inner protocols with their specifications, in both directions. */
package dev.unfork.properties.internal.protocols.inner.conformance;

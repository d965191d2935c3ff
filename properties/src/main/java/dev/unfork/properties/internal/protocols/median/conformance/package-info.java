/** Compares the Java of the median rule with modules Median and Forest. */
package dev.unfork.properties.internal.protocols.median.conformance;

/** Counterexamples of the median rule, in words. */
package dev.unfork.models.internal.median;

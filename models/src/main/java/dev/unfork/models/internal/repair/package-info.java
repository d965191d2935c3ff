/** Counterexamples of branch repair and of the detectors, in words. */
package dev.unfork.models.internal.repair;

/** Tells the counterexamples of module DolevStrong. */
package dev.unfork.models.internal.gadget.dolevstrong;

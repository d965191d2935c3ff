/** Tells the counterexamples of module Gadget. */
package dev.unfork.models.internal.gadget;

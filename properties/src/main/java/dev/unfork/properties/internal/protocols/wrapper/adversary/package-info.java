/** Carries out the moves of a plan, with the keys of the faulty parties and no others. */
package dev.unfork.properties.internal.protocols.wrapper.adversary;

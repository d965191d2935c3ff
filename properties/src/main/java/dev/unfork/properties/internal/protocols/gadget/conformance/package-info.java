/** Compares the gadgets and their broadcast with the specifications. */
package dev.unfork.properties.internal.protocols.gadget.conformance;

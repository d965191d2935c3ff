/** The gadgets with one rule changed. */
package dev.unfork.properties.internal.protocols.gadget.variants;

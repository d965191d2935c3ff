/** The gadgets for other implementations: their JSON messages and their traces. */
package dev.unfork.properties.internal.protocols.gadget.oracle;

/** The gadgets' properties, computed from what the correct parties did. */
package dev.unfork.properties.internal.protocols.gadget.monitor;

/** The properties, computed from the inputs and outputs of the correct processes. */
package dev.unfork.properties.internal.protocols.wrapper.monitor;

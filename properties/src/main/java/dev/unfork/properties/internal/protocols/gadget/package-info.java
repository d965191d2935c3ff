/** The freezing and recovery gadgets, as the commands see them. */
package dev.unfork.properties.internal.protocols.gadget;

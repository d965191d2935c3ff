/** The schemas of the gadgets' messages. */
package dev.unfork.impl.codec.internal.gadget;

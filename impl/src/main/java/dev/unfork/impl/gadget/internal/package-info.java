/** The gadgets' state and rules. Not part of the API. */
package dev.unfork.impl.gadget.internal;

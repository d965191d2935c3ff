/** What the gadgets ask of the protocol inside them. */
package dev.unfork.impl.certifiable;

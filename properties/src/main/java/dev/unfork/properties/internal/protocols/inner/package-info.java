/** What the protocols share about the inner protocols. */
package dev.unfork.properties.internal.protocols.inner;

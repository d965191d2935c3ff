/** The wrapper for other implementations: its JSON messages and its traces. */
package dev.unfork.properties.internal.protocols.wrapper.oracle;

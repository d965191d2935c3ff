/** Gathers the four kinds of evidence on a protocol. */
package dev.unfork.properties.internal.engine.verify;

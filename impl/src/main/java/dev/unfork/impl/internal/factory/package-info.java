/** How a public entry point gets its state machine. */
package dev.unfork.impl.internal.factory;

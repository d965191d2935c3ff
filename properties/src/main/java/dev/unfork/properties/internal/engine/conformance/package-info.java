/** What the conformance checks of all protocols share. */
package dev.unfork.properties.internal.engine.conformance;

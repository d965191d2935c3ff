/** The keys and coins of a simulated run. */
package dev.unfork.properties.internal.engine.keys;

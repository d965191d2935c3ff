/**
 * The oracle's Java API: {@link dev.unfork.properties.Oracle} judges traces, and {@link
 * dev.unfork.properties.Case} runs a state machine beside the reference.
 */
package dev.unfork.properties;

package dev.unfork.properties.internal.engine.lockstep;

/**
 * A script that becomes a vector.
 *
 * @param name of its file, after the role
 */
public record TestCase(String name, String description, Script script) {}

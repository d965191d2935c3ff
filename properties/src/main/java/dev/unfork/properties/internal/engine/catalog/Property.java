package dev.unfork.properties.internal.engine.catalog;

/**
 * A named claim. It has the same name in TLA+, in Java, in the output and in the docs.
 *
 * @param source where its paper states it
 * @param assumption when it is promised
 */
public record Property(String name, String source, String claim, String assumption) {}

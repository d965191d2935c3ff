package dev.unfork.models.internal.mutation;

/**
 * A specification with one small change to one rule.
 *
 * @param name the operator and the change, which stay the same when lines move
 * @param text the whole of the changed module
 */
public record Mutant(String name, String module, String operator, int line, String text) {}

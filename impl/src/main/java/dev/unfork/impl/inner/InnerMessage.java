package dev.unfork.impl.inner;

/** A message of an inner protocol. Each protocol ignores those of the others. */
public interface InnerMessage {}

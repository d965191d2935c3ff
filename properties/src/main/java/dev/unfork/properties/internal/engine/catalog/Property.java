package dev.unfork.properties.internal.engine.catalog;

/**
 * A named claim: a constant of a protocol's enum, with the same name in TLA+, in the output and in
 * the docs.
 */
public interface Property {
  /**
   * What a property says.
   *
   * @param source where its paper states it
   * @param assumption when it is promised
   */
  record Statement(String source, String claim, String assumption) {}

  String name();

  Statement statement();

  default String source() {
    return statement().source;
  }

  default String claim() {
    return statement().claim;
  }

  default String assumption() {
    return statement().assumption;
  }
}

package dev.unfork.models.internal.proof;

/** Something that the translator does not take. Whoever knows its place adds that. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String cause) {
    super(cause);
  }
}

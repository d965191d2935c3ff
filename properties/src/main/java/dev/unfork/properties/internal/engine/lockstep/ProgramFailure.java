package dev.unfork.properties.internal.engine.lockstep;

/** A user's program gave no answer that can be compared. */
public final class ProgramFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String standardError;
  private final String lastInputs;

  ProgramFailure(String what, String standardError, String lastInputs) {
    super(what);
    this.lastInputs = lastInputs;
    this.standardError = standardError;
  }

  /** The end of what it wrote there. */
  public String standardError() {
    return standardError;
  }

  /** The lines that it was sent since its last answer. */
  public String lastInputs() {
    return lastInputs;
  }
}

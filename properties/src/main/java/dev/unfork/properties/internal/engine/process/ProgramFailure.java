package dev.unfork.properties.internal.engine.process;

import java.util.List;
import java.util.stream.Stream;

/** A user's program gave no answer that can be used. */
public final class ProgramFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String standardError;
  private final String lastInputs;
  private final boolean died;

  /**
   * A failure with what is known of it.
   *
   * @param what completes a sentence that starts with "the program"
   */
  public ProgramFailure(String what, String standardError, String lastInputs, boolean died) {
    super(what);
    this.lastInputs = lastInputs;
    this.standardError = standardError;
    this.died = died;
  }

  /** One that no single process shows. */
  public ProgramFailure(String what) {
    this(what, "", "", false);
  }

  /** The end of what it wrote there. */
  public String standardError() {
    return standardError;
  }

  /** The same for a person. */
  public List<String> errorLines() {
    String head =
        standardError.isEmpty()
            ? "It wrote nothing to standard error."
            : "Its standard error ends with:";
    return Stream.concat(Stream.of(head), standardError.lines().map(line -> "  " + line)).toList();
  }

  /** The lines that it was sent since its last answer. */
  public String lastInputs() {
    return lastInputs;
  }

  /** Whether it ended by itself. */
  public boolean died() {
    return died;
  }

  /** The same, with more words after what it did. */
  public ProgramFailure adding(String words) {
    return new ProgramFailure(getMessage() + words, standardError, lastInputs, died);
  }
}

package dev.unfork.io.internal;

import java.util.function.Supplier;

/** A mistake of the user's. The message names the cause and the fix, in one line. */
public final class BadInput extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** A mistake with its explanation. */
  public BadInput(String message) {
    super(message);
  }

  /** A mistake with its explanation, and the failure that showed it. */
  public BadInput(String message, Throwable cause) {
    super(message, cause);
  }

  /** What a reader gives. If it refuses its input, that is a mistake at this place. */
  public static <T> T at(String place, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (IllegalArgumentException refusal) {
      throw new BadInput(place + ": " + refusal.getMessage(), refusal);
    }
  }
}

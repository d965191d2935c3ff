package dev.unfork.io.internal;

import java.util.Locale;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Sentences that read the same on every machine. */
public final class Text {
  private Text() {}

  /** As {@link String#format}, whatever the user's locale. */
  public static String format(String sentence, @Nullable Object... about) {
    return String.format(Locale.ROOT, sentence, about);
  }
}

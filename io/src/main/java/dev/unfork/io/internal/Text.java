package dev.unfork.io.internal;

import java.util.Locale;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Sentences that read the same on every machine. */
public final class Text {
  private Text() {}

  /** The start of a text, with an ellipsis if it has more characters than that. */
  public static String cut(String text, int most) {
    return text.length() <= most ? text : text.substring(0, most) + "…";
  }

  /** As {@link String#format}, whatever the user's locale. */
  public static String format(String sentence, @Nullable Object... about) {
    return String.format(Locale.ROOT, sentence, about);
  }
}

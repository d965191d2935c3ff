package dev.unfork.properties.internal.engine.catalog;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Tells a misspelt name, which could hide a breach, from one that means something else. */
public final class NearMisses {
  /** A shorter name is too easily another word. */
  private static final int ONE_EDIT_FROM = 4;

  private static final int TWO_EDITS_FROM = 8;
  private static final int LONGEST = 40;
  private static final Pattern SEPARATORS = Pattern.compile("[-_. ]");
  private static final Pattern ENDING = Pattern.compile("(?<=...)(ted|ed|ing|es|e|s|t)$");

  private NearMisses() {}

  /** The known name that was probably meant. */
  public static Optional<String> meant(String name, List<String> known) {
    if (name.length() > LONGEST) {
      return Optional.empty();
    }
    String given = plain(name);
    return known.stream()
        .filter(other -> isNear(given, plain(other)))
        .min(Comparator.comparingInt(other -> edits(given, plain(other))));
  }

  /** The known name of which this is the start. */
  public static Optional<String> cutShort(String name, List<String> known) {
    return known.stream()
        .filter(other -> name.length() > ONE_EDIT_FROM && plain(other).startsWith(plain(name)))
        .findFirst()
        .filter(other -> !plain(name).isEmpty());
  }

  private static boolean isNear(String given, String known) {
    int allowed =
        known.length() < ONE_EDIT_FROM
            ? 0
            : known.length() >= TWO_EDITS_FROM && given.startsWith(known.substring(0, 1)) ? 2 : 1;
    boolean slip =
        known.length() == ONE_EDIT_FROM - 1
            && edits(given, known) == 1
            && (given.length() < known.length() || hasSameLetters(given, known));
    return slip
        || edits(given, known) <= allowed
        || stem(given).equals(stem(known))
        || stem(given).equals(known)
        || given.equals(stem(known));
  }

  private static int edits(String one, String other) {
    int edits = LevenshteinDistance.getDefaultInstance().apply(one, other);
    // Two letters that have changed places are one slip.
    return edits == 2 && hasSameLetters(one, other) ? 1 : edits;
  }

  private static boolean hasSameLetters(String one, String other) {
    return Arrays.equals(one.chars().sorted().toArray(), other.chars().sorted().toArray());
  }

  private static String plain(String name) {
    return SEPARATORS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  private static String stem(String name) {
    return ENDING.matcher(name).replaceFirst("");
  }
}

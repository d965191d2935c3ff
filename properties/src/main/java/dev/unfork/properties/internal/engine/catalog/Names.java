package dev.unfork.properties.internal.engine.catalog;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.BadInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.checkerframework.checker.nullness.qual.NonNull;

/** Looks up what a user has named. */
public final class Names {
  private Names() {}

  /** The option with this name, or a {@link BadInput} that lists the names there are. */
  public static <T extends @NonNull Object> T choose(
      String kind, String name, List<T> options, Function<T, String> nameOf) {
    for (T option : options) {
      if (nameOf.apply(option).equals(name)) {
        return option;
      }
    }
    String advice = advice(name, options.stream().<String>map(nameOf).toList());
    throw new BadInput("there is no " + kind + " named '" + name + "'; " + advice);
  }

  /** The nearest of the known names, if one is near, and then all of them. */
  public static String advice(String name, List<String> known) {
    LevenshteinDistance distance = new LevenshteinDistance(Math.min(3, (name.length() + 1) / 2));
    ToIntFunction<String> edits =
        other -> distance.apply(name.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
    String guess =
        known.stream()
            .filter(other -> edits.applyAsInt(other) >= 0)
            .min(Comparator.comparingInt(edits))
            .map(near -> "did you mean '" + near + "'? Or ")
            .orElse("");
    return guess + "choose from " + String.join(", ", known);
  }

  /** The parties, separated by spaces. */
  public static String of(Iterable<PartyId> parties) {
    List<String> names = new ArrayList<>();
    parties.forEach(party -> names.add(party.toString()));
    return String.join(" ", names);
  }
}

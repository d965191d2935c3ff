package dev.unfork.properties.internal.catalog;

import dev.unfork.impl.core.PartyId;
import dev.unfork.models.internal.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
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
    String known = options.stream().map(nameOf).collect(Collectors.joining(", "));
    throw new BadInput("there is no " + kind + " named '" + name + "'; choose from " + known);
  }

  /** The parties, separated by spaces. */
  public static String of(Iterable<PartyId> parties) {
    List<String> names = new ArrayList<>();
    parties.forEach(party -> names.add(party.toString()));
    return String.join(" ", names);
  }
}

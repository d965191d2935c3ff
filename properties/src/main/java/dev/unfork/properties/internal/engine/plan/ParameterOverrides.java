package dev.unfork.properties.internal.engine.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.keys.Scheme;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The parameters that a user has fixed for random runs. A generator draws the others.
 *
 * @param weights the stakes, in order; empty if they are not fixed
 */
public record ParameterOverrides(
    Optional<Integer> parties,
    Optional<Integer> faulty,
    Optional<Integer> delta,
    List<Long> weights,
    Optional<String> inner,
    Optional<Scheme> signatures) {
  /** Nothing is fixed. */
  public static final ParameterOverrides NONE =
      new ParameterOverrides(
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          List.of(),
          Optional.empty(),
          Optional.empty());

  /**
   * Throws {@link BadInput} if the options do not go together. The weights give the number of
   * parties.
   */
  public ParameterOverrides {
    if (!weights.isEmpty() && parties.isPresent() && parties.get() != weights.size()) {
      throw new BadInput("--weights has " + weights.size() + " stakes, and -n is " + parties.get());
    }
    parties = weights.isEmpty() ? parties : Optional.of(weights.size());
    if (faulty.isPresent()
        && (parties.isEmpty() || faulty.get() < 0 || faulty.get() >= parties.get())) {
      throw new BadInput("--faulty needs -n or --weights, and must be from 0 to n − 1");
    }
    if (delta.isPresent() && (delta.get() < 1 || delta.get() > Limits.DELTA)) {
      throw new BadInput("--delta must be from 1 to " + Limits.DELTA + ", not " + delta.get());
    }
  }

  /** Throws {@link BadInput} if n is out of range. */
  public void checkParties(String protocol, int least, int most) {
    int n = parties.orElse(least);
    if (n < least || n > most) {
      throw new BadInput(
          Text.format("-n must be from %s to %s for %s, not %s", least, most, protocol, n));
    }
  }

  /** Throws {@link BadInput} if an option is given that is not among these. */
  public void allowOnly(String protocol, String... options) {
    for (String given : new TreeSet<>(given().keySet())) {
      if (!List.of(options).contains(given)) {
        throw new BadInput(
            given
                + " means nothing for "
                + protocol
                + ", which takes "
                + String.join(", ", options));
      }
    }
  }

  /** The inner protocol that is fixed, or else the one that was drawn. */
  public <T extends Enum<T>> T innerOr(T drawn) {
    List<T> kinds = List.copyOf(EnumSet.allOf(drawn.getDeclaringClass()));
    Function<T, String> nameOf = kind -> kind.name().toLowerCase(Locale.ROOT);
    return inner.isEmpty() ? drawn : Names.<T>choose("inner protocol", inner.get(), kinds, nameOf);
  }

  /**
   * The stakes that are fixed. With the number of faulty fixed they are equal, and otherwise as
   * drawn.
   */
  public Map<PartyId, Long> stakesOr(Map<PartyId, Long> drawn) {
    Map<PartyId, Long> stakes = new TreeMap<>();
    weights.forEach(weight -> stakes.put(new PartyId(stakes.size() + 1), weight));
    Limits.stakes(stakes, weights.size());
    return weights.isEmpty() && faulty.isEmpty() ? drawn : stakes;
  }

  /** As options of the command line. */
  @Override
  public String toString() {
    return given().entrySet().stream()
        .map(option -> option.getKey() + " " + option.getValue())
        .collect(Collectors.joining(" "));
  }

  private Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>();
    parties.ifPresent(n -> given.put("-n", n.toString()));
    faulty.ifPresent(count -> given.put("--faulty", count.toString()));
    delta.ifPresent(bound -> given.put("--delta", bound.toString()));
    if (!weights.isEmpty()) {
      given.put("--weights", io.vavr.collection.List.ofAll(weights).mkString(","));
    }
    inner.ifPresent(name -> given.put("--inner", name));
    signatures.ifPresent(
        scheme -> given.put("--signatures", scheme.name().toLowerCase(Locale.ROOT)));
    return given;
  }
}

package dev.unfork.properties.internal.engine.plan;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.keys.Scheme;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

  /**
   * Throws {@link BadInput} if n is out of range, or an option is given that is not among these.
   */
  public ParameterOverrides within(String protocol, int least, int most, String... options) {
    if (parties.isPresent() && (parties.get() < least || parties.get() > most)) {
      throw new BadInput(
          Text.format(
              "-n must be from %s to %s for %s, not %s", least, most, protocol, parties.get()));
    }
    Map<String, Boolean> given =
        new TreeMap<>(
            Map.of(
                "--faulty",
                faulty.isPresent(),
                "--delta",
                delta.isPresent(),
                "--weights",
                !weights.isEmpty(),
                "--inner",
                inner.isPresent(),
                "--signatures",
                signatures.isPresent()));
    given.forEach(
        (option, isGiven) -> {
          if (isGiven && !List.of(options).contains(option)) {
            throw new BadInput(
                Text.format(
                    "%s means nothing for %s, which takes %s",
                    option,
                    protocol,
                    Stream.concat(Stream.of("-n"), Stream.of(options))
                        .collect(Collectors.joining(", "))));
          }
        });
    return this;
  }

  /** The inner protocol that is wished for, or else the one that was drawn. */
  public <T extends Enum<T>> T innerOr(T drawn) {
    return inner.isEmpty()
        ? drawn
        : Names.<T>choose(
            "inner protocol",
            inner.get(),
            List.copyOf(EnumSet.allOf(drawn.getDeclaringClass())),
            kind -> kind.name().toLowerCase(Locale.ROOT));
  }

  /**
   * The stakes that are wished for. With the number of faulty fixed they are equal, and otherwise
   * as drawn.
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
    return Stream.of(
            parties.map(n -> "-n " + n),
            faulty.map(count -> "--faulty " + count),
            delta.map(bound -> "--delta " + bound),
            Optional.of(
                    weights.stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(",", "--weights ", "")))
                .filter(text -> !weights.isEmpty()),
            inner.map(name -> "--inner " + name),
            signatures.map(scheme -> "--signatures " + scheme.name().toLowerCase(Locale.ROOT)))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(" "));
  }
}

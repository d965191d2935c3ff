package dev.unfork.cometbft.internal;

import dev.unfork.impl.core.Resilience;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Distinct validators, by power and then by address. */
public record ValidatorSet(List<Validator> validators, String hash, long power) {
  /**
   * Leaves out those with no power, as the chain does.
   *
   * @throws BadInput if CometBFT would refuse the set
   */
  static ValidatorSet of(Collection<Validator> listed, Place place) {
    Set<String> addresses = new HashSet<>();
    long total = 0;
    for (Validator validator : listed) {
      if (!addresses.add(validator.address())) {
        throw new BadInput(
            place + ": the key of validator " + validator.address() + " is listed twice");
      } else if (validator.power() > Validator.MOST_POWER - total) {
        throw new BadInput(
            Text.format(
                "%s: the total power is over CometBFT's limit of %,d",
                place, Validator.MOST_POWER));
      }
      total += validator.power();
    }
    if (total == 0) {
      throw new BadInput(place + ": no validator has any power");
    }
    List<Validator> sorted =
        listed.stream()
            .filter(validator -> validator.power() > 0)
            .sorted(
                Comparator.comparingLong(Validator::power)
                    .reversed()
                    .thenComparing(Validator::address))
            .toList();
    return new ValidatorSet(sorted, Hashes.of(sorted), total);
  }

  /** Those with these addresses. */
  public List<Validator> among(Set<String> addresses) {
    return validators.stream()
        .filter(validator -> addresses.contains(validator.address()))
        .toList();
  }

  /** Their power. */
  public long powerOf(Set<String> addresses) {
    return among(addresses).stream().mapToLong(Validator::power).sum();
  }

  /** The least power that is more than two thirds. */
  public long quorum() {
    return Resilience.THIRDS.quorum(power);
  }

  /** Whether these hold more than a third, so that one of them should be correct. */
  boolean vouchesFor(Set<String> signers) {
    return 3 * powerOf(signers) > power;
  }
}

package dev.unfork.cometbft.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Distinct validators, by power and then by address. */
public record ValidatorSet(List<Validator> validators, String hash) {
  static ValidatorSet of(Collection<Validator> listed) {
    List<Validator> sorted =
        listed.stream()
            .distinct()
            .sorted(
                Comparator.comparingLong(Validator::power)
                    .reversed()
                    .thenComparing(Validator::address))
            .toList();
    return new ValidatorSet(sorted, Hashes.of(sorted));
  }

  /** The power of all. */
  public long power() {
    return validators.stream().mapToLong(Validator::power).sum();
  }

  /** The power of those with these addresses. */
  public long powerOf(Set<String> addresses) {
    return validators.stream()
        .filter(validator -> addresses.contains(validator.address()))
        .mapToLong(Validator::power)
        .sum();
  }

  Set<String> addresses() {
    return validators.stream().map(Validator::address).collect(Collectors.toSet());
  }

  /** Whether no key has two powers, and the total is within CometBFT's limit. */
  boolean isWellFormed() {
    long total = 0;
    for (Validator validator : validators) {
      total = Math.min(total + validator.power(), Validator.MOST_POWER + 1);
    }
    return total > 0 && total <= Validator.MOST_POWER && addresses().size() == validators.size();
  }
}

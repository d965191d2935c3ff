package dev.unfork.cli;

import dev.unfork.io.internal.BadInput;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.verify.Verification;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Option;

/** The parameters of random runs, which {@code run} and {@code fuzz} share. */
final class OverrideOptions {
  @Option(
      names = {"-n", "--n"},
      paramLabel = "N",
      description = "How many validators or servers (default: drawn, as are the next five).")
  private @Nullable Integer parties;

  @Option(names = "--faulty", paramLabel = "F", description = "How many of them are faulty.")
  private @Nullable Integer faulty;

  @Option(
      names = "--delta",
      paramLabel = "D",
      description = "The protocol's bound on delays, in timeslots.")
  private @Nullable Integer delta;

  @Option(
      names = "--weights",
      paramLabel = "W",
      split = ",",
      description = "Their stakes, such as 3,1,1,1.")
  private List<Long> weights = new ArrayList<>();

  @Option(
      names = "--inner",
      paramLabel = "P",
      description =
          "scripted, tendermint or hotstuff; for a gadget's program, [partially-]synchronous.")
  private @Nullable String inner;

  @Option(names = "--signatures", paramLabel = "S", description = "ideal or ed25519.")
  private @Nullable Scheme signatures;

  ParameterOverrides overrides() {
    return new ParameterOverrides(
        Optional.ofNullable(parties),
        Optional.ofNullable(faulty),
        Optional.ofNullable(delta),
        List.copyOf(weights),
        Optional.ofNullable(inner).map(name -> name.toLowerCase(Locale.ROOT)),
        Optional.ofNullable(signatures));
  }

  boolean areGiven() {
    return !overrides().equals(ParameterOverrides.NONE);
  }

  /** The parameters, once they are known to suit the protocol. */
  ParameterOverrides checkedFor(Protocol<?> protocol) {
    try {
      ParameterOverrides overrides = overrides();
      protocol.simulation().generate(Verification.SEED, overrides);
      return overrides;
    } catch (IllegalArgumentException refusal) {
      throw new BadInput(String.valueOf(refusal.getMessage()), refusal);
    }
  }
}

package dev.unfork.properties.internal.engine.cluster;

import dev.unfork.io.internal.BadInput;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import java.util.List;
import java.util.Optional;

/**
 * What a user has fixed for the runs of a program.
 *
 * @param lossy whether messages between correct nodes may be lost until the network settles
 */
public record ClusterOptions(
    ParameterOverrides overrides, Optional<Integer> deadline, boolean lossy) {
  /** Nothing is fixed. */
  public static final ClusterOptions NONE =
      new ClusterOptions(ParameterOverrides.NONE, Optional.empty(), false);

  /** Throws {@link BadInput} if the deadline is out of range. */
  public ClusterOptions {
    if (deadline.isPresent() && (deadline.get() < 1 || deadline.get() > ClusterSetup.DEADLINE)) {
      throw new BadInput(
          "--deadline must be from 1 to " + ClusterSetup.DEADLINE + ", not " + deadline.get());
    }
  }

  /** Throws {@link BadInput} if an option is given that is not among these. */
  public void allowOnly(String protocol, String... options) {
    overrides.allowOnly("a program of " + protocol, options);
    if (lossy && !List.of(options).contains("--lossy")) {
      throw new BadInput("--lossy is outside the model of " + protocol + ", which loses nothing");
    }
  }
}

package dev.unfork.models.internal.tlc;

import dev.unfork.models.internal.Resources;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One run of TLC.
 *
 * @param files the text of the root module and of all that it extends, by module name
 * @param sampling if present, TLC follows random behaviours instead of exhausting the model
 * @param brief whether it should be over in seconds, before the optimising compiler would pay off
 */
public record TlcJob(
    String module,
    Map<String, String> files,
    String config,
    Optional<Sampling> sampling,
    boolean brief) {
  /** How many random behaviours, and the most steps in each. */
  public record Sampling(int behaviours, int depth) {}

  /** The same with another configuration. */
  TlcJob with(Config other) {
    return new TlcJob(module, files, other.text(), sampling, brief);
  }

  /** The same, without reports of which actions and situations it reaches. */
  TlcJob withoutCoverage() {
    Map<String, String> others = new TreeMap<>(files);
    others.replace(
        "Coverage",
        Resources.read("tla/models/common/NoCoverage.tla")
            .replace("MODULE NoCoverage", "MODULE Coverage"));
    return new TlcJob(module, others, config, sampling, brief);
  }
}

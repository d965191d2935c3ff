package dev.unfork.models.internal.check;

import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.tlc.TlcJob;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A {@code models.json}.
 *
 * @param module the root module of the models
 * @param actions the actions of the specification, each of which some model must take
 */
public record Manifest(
    String module,
    List<String> actions,
    List<Model> models,
    List<Variant> variants,
    List<Replay> replays) {
  /**
   * A finite instance, in the file {@code name.cfg}, in which every invariant should hold.
   *
   * @param states its number of distinct states, or of the states visited when it is sampled
   * @param reaches the situations that some behaviour must get to, so that the invariants have
   *     something to judge
   */
  public record Model(
      String name,
      Profile profile,
      String summary,
      long states,
      List<String> reaches,
      TlcJob.@Nullable Sampling sampled) {}

  /**
   * A variant: a model with operators replaced, in which one invariant should fail.
   *
   * @param profile the first profile that checks it, which must include the model
   */
  public record Variant(
      String name, Profile profile, String model, Map<String, String> replaces, String violates) {
    /** The same in another model. */
    public Variant in(Model other) {
      return new Variant(name, profile, other.name(), replaces, violates);
    }
  }

  /** A model whose sampled behaviours are printed, to be replayed on the Java. */
  public record Replay(String name, String module, int depth) {}
}

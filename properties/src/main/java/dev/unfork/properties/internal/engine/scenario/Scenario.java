package dev.unfork.properties.internal.engine.scenario;

import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.mutation.Injections;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.report.Story;
import java.util.Optional;

/**
 * A run that can be stored and played again.
 *
 * @param description what it shows; may be empty
 */
public record Scenario<P extends Record>(
    Protocol<P> protocol,
    Optional<Variant> variant,
    String description,
    P plan,
    Injections injections) {
  /** One without the blind adversary. */
  public Scenario(Protocol<P> protocol, Optional<Variant> variant, String description, P plan) {
    this(protocol, variant, description, plan, Injections.NONE);
  }

  /** The random run of a seed. */
  public static <P extends Record> Scenario<P> ofSeed(
      Protocol<P> protocol, Optional<Variant> variant, long seed, ParameterOverrides overrides) {
    return new Scenario<>(
        protocol,
        variant,
        "",
        protocol.simulation().generate(seed, overrides),
        Injections.ofSeed(seed));
  }

  /** Runs it and judges it. */
  public RunResult run() {
    return protocol.simulation().run(plan, variant, injections);
  }

  /** The same run, with the blind adversary's messages written out. */
  public Scenario<P> listed() {
    return injections instanceof Injections.Drawn
        ? new Scenario<>(
            protocol,
            variant,
            description,
            plan,
            protocol.simulation().listed(plan, variant, injections))
        : this;
  }

  /** Runs it and tells it. */
  public Story tell() {
    return protocol.simulation().tell(plan, variant, injections);
  }

  /** Runs it, and gives its trace. */
  public String trace() {
    return protocol.simulation().trace(plan, variant, injections);
  }

  /** Runs it, and draws it. */
  public Sketch sketch() {
    return protocol.simulation().sketch(plan, variant, injections);
  }

  /** The same plan under other rules. */
  public Scenario<P> under(Optional<Variant> other) {
    return new Scenario<>(protocol, other, description, plan, injections);
  }
}

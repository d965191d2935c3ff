package dev.unfork.properties;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.lockstep.Comparison;
import dev.unfork.properties.internal.engine.lockstep.Difference;
import dev.unfork.properties.internal.engine.lockstep.Implementation;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.oracle.Scripts;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.util.Optional;

/**
 * One party's inputs: from a run under a random adversary, a written case with random changes, or a
 * long history.
 */
public final class Case {
  private final Lockstep<?> lockstep;
  private final Script script;

  private record Adapter(Machine machine) implements Implementation {
    @Override
    public void start(JsonNode start) {
      machine.start(start);
    }

    @Override
    public void give(JsonNode input) {
      machine.give(input);
    }

    @Override
    public JsonNode tick() {
      return machine.tick();
    }
  }

  private Case(Lockstep<?> lockstep, Script script) {
    this.lockstep = lockstep;
    this.script = script;
  }

  /**
   * The case of a seed. The same arguments give the same case within one release.
   *
   * @throws IllegalArgumentException if there is no such protocol or role
   */
  public static Case of(String protocol, String role, long seed) {
    Protocol<?> known = Protocols.named(protocol);
    Names.choose("role of " + protocol, role, known.lockstep().roles(), name -> name);
    return new Case(known.lockstep(), Scripts.any(known, role, seed));
  }

  /**
   * Runs the machine beside the reference. It is started many times.
   *
   * @throws AssertionError if they differ, with the fewest inputs found that show it
   */
  public void check(Machine machine) {
    Comparison comparison = new Comparison(lockstep, new Adapter(machine));
    Optional<Difference> difference = comparison.firstDifference(script);
    if (difference.isPresent()) {
      throw new AssertionError(
          String.join("\n", comparison.shrink(difference.get()).lines())
              + "\nA difference from the reference need not be a bug. Fuzzer tests the properties alone.");
    }
  }

  @Override
  public String toString() {
    return script.name();
  }
}

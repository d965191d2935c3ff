package dev.unfork.properties.internal.engine.protocol;

import dev.unfork.models.internal.check.Specification;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One protocol, as the commands see it.
 *
 * @param <P> a plan: the parameters and the adversary's choices, which together fix a run
 */
public interface Protocol<P extends Record> {
  /** Its name on the command line and in folders. */
  String id();

  /** Its paper, by author and title. */
  String paper();

  /** Its one catalogue of properties. */
  List<Property> properties();

  /** Its variants. Each has a stored scenario of the same name. */
  List<Variant> variants();

  /** The specifications that are checked for it. */
  List<Specification> specifications();

  /** How its Java, under these rules, is compared with its specifications; the main one first. */
  List<Conformance> conformances(Optional<Variant> variant);

  /** How another implementation is run beside it. */
  Lockstep<P> lockstep();

  /** How its traces are written and read. */
  TraceFormat<P> traceFormat();

  /** Its stored scenarios under the right rules, with the showcase first. */
  List<String> scenarios();

  /** The class that a scenario file's plan is read into. Its constructor refuses bad plans. */
  Class<P> planType();

  /** A random plan within the guarantee. The same seed gives the same plan. */
  default P generate(long seed) {
    return generate(seed, ParameterOverrides.NONE);
  }

  /** The same with some parameters fixed, which may take it outside the guarantee. */
  P generate(long seed, ParameterOverrides overrides);

  /** How many runs of a campaign one of its own counts as. */
  default int runCost() {
    return 1;
  }

  /** For each milestone, the least share of random runs that must get to it. */
  Map<String, Double> requiredReach();

  /** Runs a plan and judges it. */
  RunResult run(P plan, Optional<Variant> variant);

  /** Runs a plan and tells it. */
  Story tell(P plan, Optional<Variant> variant);

  /** Runs a plan and draws its parties' states and messages. */
  void sketch(P plan, Optional<Variant> variant, Sketch sketch);

  /** The variant of this name. */
  default Variant variant(String name) {
    return Names.choose("variant of " + id(), name, variants(), Variant::name);
  }

  /** The property of this name. */
  default Property property(String name) {
    return Names.choose("property of " + id(), name, properties(), Property::name);
  }
}

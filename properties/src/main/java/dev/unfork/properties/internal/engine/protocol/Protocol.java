package dev.unfork.properties.internal.engine.protocol;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import java.util.List;
import java.util.Optional;

/**
 * One protocol, as the commands see it. It needs only facts and monitors. To ask for a capability
 * that it does not have is a {@link BadInput}.
 *
 * @param paper by author and title
 * @param scenarios those stored under the right rules, with the showcase first
 * @param variants each has a stored scenario of the same name
 * @param parts its specifications, with the main one first
 * @param programs how a cluster of another implementation is attacked
 * @param <P> its plans
 */
public record Protocol<P extends Record>(
    String paper,
    TraceFormat<?> traceFormat,
    Optional<Simulation<P, ?, ?>> scriptedMoves,
    List<String> scenarios,
    List<Variant> variants,
    List<Part> parts,
    Optional<Lockstep<P>> reference,
    Optional<Workload> programs) {
  /** One with facts and monitors alone. */
  public Protocol(String paper, TraceFormat<?> traceFormat) {
    this(paper, traceFormat, Optional.empty());
  }

  /** One that can also be attacked as a program. */
  public Protocol(String paper, Workload workload) {
    this(paper, workload.format(), Optional.of(workload));
  }

  private Protocol(String paper, TraceFormat<?> traceFormat, Optional<Workload> programs) {
    this(
        paper,
        traceFormat,
        Optional.empty(),
        List.of(),
        List.of(),
        List.of(),
        Optional.empty(),
        programs);
  }

  public String id() {
    return traceFormat.protocol();
  }

  public List<Property> properties() {
    return traceFormat.properties();
  }

  public Simulation<P, ?, ?> simulation() {
    return scriptedMoves.orElseThrow(() -> lacks("scripted moves"));
  }

  public Lockstep<P> lockstep() {
    return reference.orElseThrow(() -> lacks("reference to compare with"));
  }

  public Workload workload() {
    return programs.orElseThrow(() -> lacks("workload for programs"));
  }

  public List<Specification> specifications() {
    return parts.stream().map(Part::specification).toList();
  }

  public Specification mainSpecification() {
    return parts.stream().findFirst().orElseThrow(() -> lacks("specification")).specification();
  }

  /** How its Java, under these rules, is compared with its specifications. */
  public List<Conformance> conformances(Optional<Variant> variant) {
    return parts.stream()
        .flatMap(
            part -> part.binding().map(bind -> bind.apply(part.specification(), variant)).stream())
        .toList();
  }

  /** A random plan within the guarantee. */
  public P generate(long seed) {
    return simulation().generate(seed, ParameterOverrides.NONE);
  }

  /** Runs a plan and judges it. */
  public RunResult run(P plan, Optional<Variant> variant) {
    return simulation().run(plan, variant);
  }

  /** The variant of this name. */
  public Variant variant(String name) {
    return Names.choose("variant of " + id(), name, variants, Variant::name);
  }

  /** The property of this name. */
  public Property property(String name) {
    return Names.choose("property of " + id(), name, properties(), Property::name);
  }

  @Override
  public String toString() {
    return id();
  }

  private BadInput lacks(String capability) {
    String attack =
        programs.isEmpty() ? "" : ", and `unfork fuzz " + id() + " -- COMMAND` a program";
    return new BadInput(
        id() + " has no " + capability + "; `unfork judge` takes its traces" + attack);
  }
}

package dev.unfork.properties.internal.engine.protocol;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.check.Narrator;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * One protocol, as the commands see it. It needs only facts and monitors. To ask for a capability
 * that it does not have is a {@link BadInput}.
 *
 * @param <P> its plans
 */
public final class Protocol<P extends Record> {
  private final String paper;
  private final TraceFormat<?> format;
  private final Optional<Simulation<P, ?, ?>> simulation;
  private final List<String> scenarios;
  private final List<Variant> variants;
  private final List<Part> parts;
  private final Optional<Lockstep<P>> lockstep;

  /** A specification, and how the Java is compared with it under a variant, if it is. */
  private record Part(
      Supplier<Specification> specification,
      Optional<BiFunction<Specification, Optional<Variant>, Conformance>> binding) {}

  /** Gathers the capabilities. */
  public static final class Builder<P extends Record> {
    private final String paper;
    private final TraceFormat<?> format;
    private final List<Part> parts = new ArrayList<>();
    private Optional<Simulation<P, ?, ?>> simulation = Optional.empty();
    private List<String> scenarios = List.of();
    private List<Variant> variants = List.of();
    private Optional<Lockstep<P>> lockstep = Optional.empty();

    private Builder(String paper, TraceFormat<?> format) {
      this.paper = paper;
      this.format = format;
    }

    /**
     * Scripted moves, with the stored scenarios under the right rules; the showcase comes first.
     */
    public Builder<P> simulation(Simulation<P, ?, ?> moves, String... stored) {
      simulation = Optional.of(moves);
      scenarios = List.of(stored);
      return this;
    }

    /** Variants, each with a stored scenario of the same name. */
    public Builder<P> variants(List<Variant> all) {
      variants = all;
      return this;
    }

    /** A specification that is only model-checked. The main one comes first. */
    public Builder<P> specification(String id, Supplier<Narrator> narrator) {
      parts.add(new Part(() -> Specification.load(id, narrator.get()), Optional.empty()));
      return this;
    }

    /** One with which the Java is compared too. */
    public Builder<P> specification(
        String id,
        Supplier<Narrator> narrator,
        BiFunction<Specification, Optional<Variant>, Conformance> binding) {
      parts.add(new Part(() -> Specification.load(id, narrator.get()), Optional.of(binding)));
      return this;
    }

    /** A way to run another implementation beside the reference. */
    public Builder<P> lockstep(Lockstep<P> roles) {
      lockstep = Optional.of(roles);
      return this;
    }

    /** The protocol. */
    public Protocol<P> build() {
      return new Protocol<>(this);
    }
  }

  private Protocol(Builder<P> built) {
    this.paper = built.paper;
    this.format = built.format;
    this.simulation = built.simulation;
    this.scenarios = built.scenarios;
    this.variants = built.variants;
    this.parts = List.copyOf(built.parts);
    this.lockstep = built.lockstep;
  }

  /** Starts a definition, from a paper by author and title, and the facts and monitors. */
  public static <P extends Record> Builder<P> of(String paper, TraceFormat<?> format) {
    return new Builder<>(paper, format);
  }

  public String id() {
    return format.protocol();
  }

  public String paper() {
    return paper;
  }

  public TraceFormat<?> traceFormat() {
    return format;
  }

  public List<Property> properties() {
    return format.properties();
  }

  public List<Variant> variants() {
    return variants;
  }

  public List<String> scenarios() {
    return scenarios;
  }

  public boolean hasSimulation() {
    return simulation.isPresent();
  }

  public Simulation<P, ?, ?> simulation() {
    return simulation.orElseThrow(() -> lacks("scripted moves"));
  }

  public Lockstep<P> lockstep() {
    return lockstep.orElseThrow(() -> lacks("reference to compare with"));
  }

  public List<Specification> specifications() {
    return parts.stream().map(part -> part.specification.get()).toList();
  }

  /** The first specification. */
  public Specification mainSpecification() {
    return parts.stream().findFirst().orElseThrow(() -> lacks("specification")).specification.get();
  }

  /** How its Java, under these rules, is compared with its specifications. */
  public List<Conformance> conformances(Optional<Variant> variant) {
    return parts.stream()
        .flatMap(
            part ->
                part.binding.map(bind -> bind.apply(part.specification.get(), variant)).stream())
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
    return new BadInput(id() + " has no " + capability + "; `unfork judge` takes its traces");
  }
}

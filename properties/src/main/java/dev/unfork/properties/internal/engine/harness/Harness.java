package dev.unfork.properties.internal.engine.harness;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.audit.MessageFindings;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.mutation.InjectionLog;
import dev.unfork.properties.internal.engine.mutation.Injections;
import dev.unfork.properties.internal.engine.mutation.MutatingAdversary;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * What the engine gives a protocol for one run.
 *
 * @param <F> its facts
 * @param <O> what can observe its parties
 */
public final class Harness<F extends @NonNull Object, O> {
  private final Breaches breaches = Breaches.ofSimulation();
  private final Optional<Variant> variant;
  private final Probe<F, O> probe;
  private final Coverage coverage;
  private final Injections injections;
  private final MessageFindings findings = new MessageFindings();
  private Optional<InjectionLog<?>> injected = Optional.empty();
  private List<Property> cutOff = List.of();

  Harness(
      Optional<Variant> variant,
      Injections injections,
      Probe<F, O> probe,
      List<CoverageGoal> goals) {
    this.injections = injections;
    this.variant = variant;
    this.probe = probe;
    this.coverage = new Coverage(goals);
  }

  /** The changed rule, if there is one. */
  public Optional<Variant> variant() {
    return variant;
  }

  /** Where the monitors note what they find. */
  public Breaches breaches() {
    return breaches;
  }

  /** The goals reached so far. */
  public Coverage coverage() {
    return coverage;
  }

  /** Who wants to see the parties. */
  public List<O> observers() {
    return probe.observers();
  }

  /** Where the facts must go: to the judge, the goals and the probe. */
  public Monitor<F> facts(Judge<F> judge) {
    Monitor<F> goals =
        new Monitor<>() {
          @Override
          public void observe(long time, F fact) {
            coverage.see(fact);
          }
        };
    return Monitor.all(List.of(judge, goals, probe.monitor()));
  }

  /** Shows the goals what the parties of a simulator put out. */
  public <M extends @NonNull Object, E extends @NonNull Object> void cover(
      Simulator<M, E> simulator) {
    simulator.watch(
        new Observer<>() {
          @Override
          public void sent(long time, PartyId party, M message) {
            coverage.see(message);
          }

          @Override
          public void event(long time, PartyId party, E event) {
            coverage.see(event);
          }
        });
  }

  /**
   * Ends a run with the fact that it has settled. If it has not, these properties are undecided,
   * and no trace may waive them.
   */
  public void settle(
      Monitor<F> facts, long now, long limit, F settled, List<Property> onceSettled) {
    if (now < limit) {
      facts.observe(now, settled);
      facts.endOfTimeslot(now);
    } else {
      onceSettled.forEach(breaches::leaveUndecided);
      cutOff = onceSettled;
    }
  }

  /** What the blind adversary does. */
  public Injections injections() {
    return injections;
  }

  /** Lets the blind adversary into a simulator, if the run has it. */
  public <M, E> void expose(
      Simulator<M, E> simulator, Supplier<MutatingAdversary.Target<M, E>> target) {
    if (injections != Injections.NONE) {
      MutatingAdversary.Target<M, E> made = target.get();
      simulator.intercept(
          access -> new MutatingAdversary<>(made, access, injectionLog(made.schema()), findings));
    }
  }

  /** Where a simulator of another kind gets and notes that adversary's messages. */
  public <M> InjectionLog<M> injectionLog(Schema<M> schema) {
    InjectionLog<M> log = new InjectionLog<>(schema, injections, coverage::see);
    injected = Optional.of(log);
    return log;
  }

  /** Where that one notes an exception. */
  public MessageFindings findings() {
    return findings;
  }

  /** What the blind adversary did, as a scenario lists it. */
  Injections injected() {
    return injections instanceof Injections.Drawn && injected.isPresent()
        ? injected.get().asListed()
        : injections;
  }

  /** The judgement of a run that is over. */
  RunResult result(Judge<F> judge) {
    return findings.addedTo(judge.result(coverage.reached()));
  }

  /** The properties for which nothing happened. */
  List<Property> idle() {
    return breaches.lacking().stream().filter(property -> !cutOff.contains(property)).toList();
  }
}

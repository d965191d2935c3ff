package dev.unfork.properties.internal.protocols.repair.run;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.internal.closedbox.ClosedBoxDetector;
import dev.unfork.impl.detection.internal.closedbox.HistoryVerifier;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Simulator;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.protocols.repair.adversary.HistoryAdversary;
import dev.unfork.properties.internal.protocols.repair.adversary.RepairAdversary;
import dev.unfork.properties.internal.protocols.repair.cluster.Cluster;
import dev.unfork.properties.internal.protocols.repair.monitor.Conditions;
import dev.unfork.properties.internal.protocols.repair.monitor.Fact;
import dev.unfork.properties.internal.protocols.repair.monitor.Judge;
import dev.unfork.properties.internal.protocols.repair.monitor.RepairProperties;
import dev.unfork.properties.internal.protocols.repair.plan.RepairPlan;
import dev.unfork.properties.internal.protocols.repair.plan.Setup;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * One plan, run until it has settled.
 *
 * @param idle the properties for which nothing happened in it
 */
public record RepairRun(RunResult result, Timing timing, List<Property> idle) {
  /**
   * Under the right rules a run settles long before this many delays; one that is cut off is
   * undecided.
   */
  private static final long PATIENCE = 2_000;

  /** Longer than any time-out of the inner protocols, in delays. */
  private static final long QUIET = 12;

  /**
   * Runs a plan under the right rules or a variant.
   *
   * @param listener is told all that the judge is
   * @param observers see the replicas, unless these only detect
   * @param remarks is told what the adversary says
   */
  public static RepairRun of(
      RepairPlan plan,
      Optional<Variant> variant,
      Monitor<Fact> listener,
      List<Observer<Message, Event>> observers,
      BiConsumer<Long, String> remarks) {
    Setup setup = plan.setup();
    Cluster cluster = Cluster.of(setup, plan.delta(), variant);
    Breaches breaches = Breaches.ofSimulation();
    Judge judge = new Judge(Conditions.of(setup), breaches);
    CoverageGoals milestones = new CoverageGoals();
    Monitor<Fact> monitors = Monitor.all(List.of(judge, milestones, listener));
    Simulator<?, ?> simulator;
    if (setup.detector() == Setup.Detector.CLOSED) {
      HistoryVerifier<InnerMessage, Log> examiner = cluster.closedBox();
      simulator =
          simulator(
              plan,
              party -> ClosedBoxDetector.start(examiner, cluster.keys().signer(party)),
              new HistoryAdversary(plan, examiner, cluster.keys()),
              List.of(FactExtractors.ofClosedBox(monitors)),
              remarks);
    } else {
      Simulator<Message, Event> repairing =
          simulator(plan, cluster::start, new RepairAdversary(plan, cluster), observers, remarks);
      repairing.watch(FactExtractors.ofRepair(monitors));
      repairing.subscribe(Set.of(), (party, message) -> message.isFor(party));
      simulator = repairing;
    }
    int calm = Math.max(plan.calm(), plan.network().gst());
    long last = calm + PATIENCE * plan.delta();
    simulator.runWhile(
        () -> simulator.now() < last && !simulator.isIdle(),
        () -> calm,
        setup.inner() == Setup.Inner.SCRIPTED ? 4 : QUIET * plan.delta() + 2,
        () -> false);
    boolean settled = simulator.now() < last;
    if (settled) {
      monitors.observe(simulator.now(), new Fact.Settled());
      monitors.endOfTimeslot(simulator.now());
    } else {
      RepairProperties.ONCE_SETTLED.forEach(breaches::leaveUndecided);
    }
    RunResult result = judge.conclude(milestones.reached(setup, judge.sawFork()));
    return new RepairRun(
        result,
        simulator.timing(),
        breaches.lacking().stream()
            .filter(property -> settled || !RepairProperties.ONCE_SETTLED.contains(property))
            .toList());
  }

  /** The same, for watchers alone. */
  public static RepairRun of(
      RepairPlan plan, Optional<Variant> variant, List<Observer<Message, Event>> observers) {
    return of(plan, variant, new Monitor<>() {}, observers, (time, text) -> {});
  }

  private static <M, E> Simulator<M, E> simulator(
      RepairPlan plan,
      Function<PartyId, Party<M, E>> start,
      Adversary<M, E> adversary,
      List<Observer<M, E>> observers,
      BiConsumer<Long, String> remarks) {
    Setup setup = plan.setup();
    Map<PartyId, Party<M, E>> parties = new TreeMap<>();
    (setup.inner() == Setup.Inner.SCRIPTED ? setup.correct() : Parties.upTo(setup.parties()))
        .forEach(party -> parties.put(party, start.apply(party)));
    Simulator<M, E> simulator =
        new Simulator<>(
            parties, Set.copyOf(setup.faulty()), Map.of(), plan.delta(), adversary, observers);
    simulator.watch(
        new Observer<>() {
          @Override
          public void remark(long time, String text) {
            remarks.accept(time, text);
          }
        });
    return simulator;
  }
}

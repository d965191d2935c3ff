package dev.unfork.properties.internal.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.detection.internal.Examiner;
import dev.unfork.impl.detection.internal.Watchman;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.catalog.RunResult;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.judge.Breaches;
import dev.unfork.properties.internal.judge.Monitor;
import dev.unfork.properties.internal.repair.adversary.HistoryAdversary;
import dev.unfork.properties.internal.repair.adversary.RepairAdversary;
import dev.unfork.properties.internal.repair.monitor.Conditions;
import dev.unfork.properties.internal.repair.monitor.Fact;
import dev.unfork.properties.internal.repair.monitor.Judge;
import dev.unfork.properties.internal.repair.plan.RepairPlan;
import dev.unfork.properties.internal.repair.plan.Setup;
import dev.unfork.properties.internal.scenario.Parties;
import dev.unfork.properties.internal.sim.Adversary;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.sim.Simulator;
import dev.unfork.properties.internal.sim.Timing;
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
   * @param watchers see the replicas, unless these only detect
   * @param remarks is told what the adversary says
   */
  public static RepairRun of(
      RepairPlan plan,
      Optional<Variant> variant,
      Monitor<Fact> listener,
      List<Observer<Message, Event>> watchers,
      BiConsumer<Long, String> remarks) {
    Setup setup = plan.setup();
    Cast cast = Cast.of(setup, plan.delta(), variant);
    Breaches breaches = Breaches.ofSimulation();
    Judge judge = new Judge(Conditions.of(setup), breaches);
    Milestones milestones = new Milestones();
    Monitor<Fact> monitors = Monitor.all(List.of(judge, milestones, listener));
    Simulator<?, ?> world;
    if (setup.detector() == Setup.Detector.CLOSED) {
      Examiner<InnerMessage, Log> examiner = cast.closedBox();
      world =
          world(
              plan,
              party -> Watchman.start(examiner, cast.keys().signer(party)),
              new HistoryAdversary(plan, examiner, cast.keys()),
              List.of(Watchers.ofClosedBox(monitors)),
              remarks);
    } else {
      Simulator<Message, Event> repairing =
          world(plan, cast::start, new RepairAdversary(plan, cast), watchers, remarks);
      repairing.watch(Watchers.ofRepair(monitors));
      repairing.subscribe(Set.of(), (party, message) -> message.isFor(party));
      world = repairing;
    }
    int calm = Math.max(plan.calm(), plan.network().gst());
    long last = calm + PATIENCE * plan.delta();
    world.runWhile(
        () -> world.now() < last && !world.isIdle(),
        () -> calm,
        setup.inner() == Setup.Inner.SCRIPTED ? 4 : QUIET * plan.delta() + 2,
        () -> false);
    boolean settled = world.now() < last;
    if (settled) {
      monitors.observe(world.now(), new Fact.Settled());
      monitors.endOfTimeslot(world.now());
    } else {
      RepairProperties.ONCE_SETTLED.forEach(breaches::leaveUndecided);
    }
    RunResult result = judge.conclude(milestones.reached(setup, judge.sawFork()));
    return new RepairRun(
        result,
        world.timing(),
        breaches.lacking().stream()
            .filter(property -> settled || !RepairProperties.ONCE_SETTLED.contains(property))
            .toList());
  }

  /** The same, for watchers alone. */
  public static RepairRun of(
      RepairPlan plan, Optional<Variant> variant, List<Observer<Message, Event>> watchers) {
    return of(plan, variant, new Monitor<>() {}, watchers, (time, text) -> {});
  }

  private static <M, E> Simulator<M, E> world(
      RepairPlan plan,
      Function<PartyId, Party<M, E>> start,
      Adversary<M, E> adversary,
      List<Observer<M, E>> watchers,
      BiConsumer<Long, String> remarks) {
    Setup setup = plan.setup();
    Map<PartyId, Party<M, E>> parties = new TreeMap<>();
    (setup.inner() == Setup.Inner.SCRIPTED ? setup.correct() : Parties.upTo(setup.parties()))
        .forEach(party -> parties.put(party, start.apply(party)));
    Simulator<M, E> world =
        new Simulator<>(
            parties, Set.copyOf(setup.faulty()), Map.of(), plan.delta(), adversary, watchers);
    world.watch(
        new Observer<>() {
          @Override
          public void remark(long time, String text) {
            remarks.accept(time, text);
          }
        });
    return world;
  }
}

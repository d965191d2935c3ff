package dev.unfork.properties.internal.protocols.epoch.run;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Simulator;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.protocols.epoch.adversary.EpochAdversary;
import dev.unfork.properties.internal.protocols.epoch.cluster.Cluster;
import dev.unfork.properties.internal.protocols.epoch.monitor.Conditions;
import dev.unfork.properties.internal.protocols.epoch.monitor.EpochProperties;
import dev.unfork.properties.internal.protocols.epoch.monitor.Fact;
import dev.unfork.properties.internal.protocols.epoch.monitor.Judge;
import dev.unfork.properties.internal.protocols.epoch.mvba.MvbaAdversary;
import dev.unfork.properties.internal.protocols.epoch.plan.EpochPlan;
import dev.unfork.properties.internal.protocols.epoch.plan.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * One plan, run until it has settled.
 *
 * @param idle the properties for which nothing happened in it
 * @param timely whether it met the conditions of Stability
 */
public record EpochRun(RunResult result, Timing timing, List<Property> idle, boolean timely) {
  /** Under the right rules a run settles long before; one that is cut off here is undecided. */
  private static final long LAST_TIMESLOT = 200_000;

  /** Runs a plan under the right rules or a variant, with further observers. */
  public static EpochRun of(
      EpochPlan plan, Optional<Variant> variant, List<Observer<Message, Event>> observers) {
    return of(plan, variant, observers, new Monitor<>() {});
  }

  /** The same, with a monitor that is told all that the judge is. */
  public static EpochRun of(
      EpochPlan plan,
      Optional<Variant> variant,
      List<Observer<Message, Event>> observers,
      Monitor<Fact> listener) {
    Setup setup = plan.setup();
    Cluster cluster = Cluster.of(plan, variant);
    Map<PartyId, Party<Message, Event>> parties = new TreeMap<>();
    setup.correct().forEach(party -> parties.put(party, cluster.start(party)));
    List<MvbaAdversary.Accomplice> faulty =
        cluster.keys().of(setup.faulty()).stream()
            .map(signer -> new MvbaAdversary.Accomplice(signer, cluster.deal().keyOf(signer.id())))
            .toList();
    EpochAdversary adversary = new EpochAdversary(plan, cluster.channel(), faulty);
    Simulator<Message, Event> simulator =
        new Simulator<>(
            parties,
            Set.copyOf(setup.faulty()),
            Map.of(),
            EpochPlan.TIMELY_DELAY,
            adversary,
            observers);
    simulator.subscribe(Set.of(), (party, message) -> plan.duplicates() || message.isFor(party));
    Breaches breaches = Breaches.ofSimulation();
    Judge judge =
        new Judge(Conditions.of(setup.parameters(), Set.copyOf(setup.faulty())), breaches);
    CoverageGoals milestones = new CoverageGoals();
    Monitor<Fact> monitors = Monitor.all(List.of(judge, listener));
    simulator.watch(new FactExtractor(monitors));
    simulator.watch(milestones);
    // After a whole time-out in which nothing was under way, no timer is running.
    simulator.runWhile(
        () -> simulator.now() < LAST_TIMESLOT && (!simulator.isIdle() || adversary.isBusy()),
        () -> 0,
        setup.parameters().timeout() + 1L,
        () -> false);
    if (simulator.now() < LAST_TIMESLOT) {
      monitors.observe(simulator.now(), new Fact.Settled());
      monitors.endOfTimeslot(simulator.now());
    } else {
      EpochProperties.ONCE_SETTLED.forEach(breaches::leaveUndecided);
    }
    boolean timely = plan.isTimely(simulator.timing());
    RunResult result = judge.conclude(timely, milestones.reached(timely));
    List<Property> idle = new ArrayList<>(breaches.lacking());
    idle.removeAll(
        EpochProperties.ONCE_SETTLED.stream()
            .filter(p -> simulator.now() >= LAST_TIMESLOT)
            .toList());
    return new EpochRun(result, simulator.timing(), idle, timely);
  }
}

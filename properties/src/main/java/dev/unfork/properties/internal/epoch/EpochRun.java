package dev.unfork.properties.internal.epoch;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.properties.internal.agreement.Saboteur;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.catalog.RunResult;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.epoch.adversary.EpochAdversary;
import dev.unfork.properties.internal.epoch.monitor.Conditions;
import dev.unfork.properties.internal.epoch.monitor.Fact;
import dev.unfork.properties.internal.epoch.monitor.Judge;
import dev.unfork.properties.internal.epoch.plan.EpochPlan;
import dev.unfork.properties.internal.epoch.plan.Setup;
import dev.unfork.properties.internal.judge.Breaches;
import dev.unfork.properties.internal.judge.Monitor;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.sim.Simulator;
import dev.unfork.properties.internal.sim.Timing;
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
      EpochPlan plan, Optional<Variant> variant, List<Observer<Message, Event>> watchers) {
    return of(plan, variant, watchers, new Monitor<>() {});
  }

  /** The same, with a monitor that is told all that the judge is. */
  public static EpochRun of(
      EpochPlan plan,
      Optional<Variant> variant,
      List<Observer<Message, Event>> watchers,
      Monitor<Fact> listener) {
    Setup setup = plan.setup();
    Cast cast = Cast.of(plan, variant);
    Map<PartyId, Party<Message, Event>> parties = new TreeMap<>();
    setup.correct().forEach(party -> parties.put(party, cast.start(party)));
    List<Saboteur.Accomplice> faulty =
        cast.keys().of(setup.faulty()).stream()
            .map(signer -> new Saboteur.Accomplice(signer, cast.deal().keyOf(signer.id())))
            .toList();
    EpochAdversary adversary = new EpochAdversary(plan, cast.channel(), faulty);
    Simulator<Message, Event> world =
        new Simulator<>(
            parties,
            Set.copyOf(setup.faulty()),
            Map.of(),
            EpochPlan.TIMELY_DELAY,
            adversary,
            watchers);
    world.subscribe(Set.of(), (party, message) -> plan.duplicates() || message.isFor(party));
    Breaches breaches = Breaches.ofSimulation();
    Judge judge =
        new Judge(Conditions.of(setup.parameters(), Set.copyOf(setup.faulty())), breaches);
    Milestones milestones = new Milestones();
    Monitor<Fact> monitors = Monitor.all(List.of(judge, listener));
    world.watch(new Watcher(monitors));
    world.watch(milestones);
    // After a whole time-out in which nothing was under way, no timer is running.
    world.runWhile(
        () -> world.now() < LAST_TIMESLOT && (!world.isIdle() || adversary.isBusy()),
        () -> 0,
        setup.parameters().timeout() + 1L,
        () -> false);
    if (world.now() < LAST_TIMESLOT) {
      monitors.observe(world.now(), new Fact.Settled());
      monitors.endOfTimeslot(world.now());
    } else {
      EpochProperties.ONCE_SETTLED.forEach(breaches::leaveUndecided);
    }
    boolean timely = plan.isTimely(world.timing());
    RunResult result = judge.conclude(timely, milestones.reached(timely));
    List<Property> idle = new ArrayList<>(breaches.lacking());
    idle.removeAll(
        EpochProperties.ONCE_SETTLED.stream().filter(p -> world.now() >= LAST_TIMESLOT).toList());
    return new EpochRun(result, world.timing(), idle, timely);
  }
}

package dev.unfork.properties.internal.gadget;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.catalog.RunResult;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.gadget.adversary.GadgetAdversary;
import dev.unfork.properties.internal.gadget.monitor.Conditions;
import dev.unfork.properties.internal.gadget.monitor.Fact;
import dev.unfork.properties.internal.gadget.monitor.Judge;
import dev.unfork.properties.internal.gadget.plan.GadgetPlan;
import dev.unfork.properties.internal.gadget.plan.Setup;
import dev.unfork.properties.internal.judge.Breaches;
import dev.unfork.properties.internal.judge.Monitor;
import dev.unfork.properties.internal.scenario.Parties;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.sim.Simulator;
import dev.unfork.properties.internal.sim.Timing;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * One plan, run to its end.
 *
 * @param idle the properties for which nothing happened in it
 */
public record GadgetRun(
    RunResult result, List<String> summary, Timing timing, List<Property> idle) {
  /** Runs a plan under the right rules or a variant, with further observers. */
  public static GadgetRun of(
      GadgetPlan plan, Optional<Variant> variant, List<Observer<Message, Event>> watchers) {
    return of(plan, variant, watchers, new Monitor<>() {});
  }

  /** The same, with a monitor that is told all that the judge is. */
  public static GadgetRun of(
      GadgetPlan plan,
      Optional<Variant> variant,
      List<Observer<Message, Event>> watchers,
      Monitor<Fact> listener) {
    Setup setup = plan.setup();
    Cast cast = Cast.of(setup, variant);
    Set<PartyId> sleepers = plan.sleepers();
    Map<PartyId, Party<Message, Event>> parties = new TreeMap<>();
    Parties.upTo(setup.parties()).stream()
        .filter(party -> !sleepers.contains(party))
        .forEach(party -> parties.put(party, cast.start(party)));
    GadgetAdversary adversary = new GadgetAdversary(plan, cast.gadget(), cast.keys(), cast::client);
    Simulator<Message, Event> world =
        new Simulator<>(parties, Set.of(), Map.of(), setup.delta(), adversary, watchers);
    Set<PartyId> clients = Set.copyOf(setup.clients());
    world.subscribe(
        sleepers,
        (party, message) ->
            !(message instanceof Message.Inner || message instanceof Message.Relay)
                || !clients.contains(party));
    Breaches breaches = Breaches.ofSimulation();
    Judge judge = new Judge(Conditions.of(plan, cast::innerLatency), breaches, world::timing);
    Watcher watcher = new Watcher(setup, List.of(judge, listener));
    Milestones milestones = new Milestones(setup);
    world.watch(watcher);
    world.watch(milestones);

    // Long enough for what is in flight to arrive and for the longest wait, or for one more view.
    long calm =
        plan.delayBound(0) + (setup.inner() == Setup.Inner.SCRIPTED ? 4L : 20L) * setup.delta();
    world.runWhile(
        adversary::hasMovesLeft,
        () -> Math.max(watcher.lastEvent(), judge.restartDue()),
        calm,
        judge::isWaiting);
    return new GadgetRun(
        judge.conclude(milestones.reached(world.timing())),
        judge.summary(),
        world.timing(),
        breaches.lacking());
  }
}

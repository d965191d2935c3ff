package dev.unfork.properties.internal.gadget;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.catalog.RunResult;
import dev.unfork.properties.internal.catalog.Variant;
import dev.unfork.properties.internal.gadget.adversary.GadgetAdversary;
import dev.unfork.properties.internal.gadget.monitor.Judge;
import dev.unfork.properties.internal.gadget.plan.GadgetPlan;
import dev.unfork.properties.internal.gadget.plan.Setup;
import dev.unfork.properties.internal.scenario.Parties;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.sim.Simulator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** One plan, run to its end. */
public record GadgetRun(RunResult result, List<String> summary) {
  /** Runs a plan under the right rules or a variant, with further observers. */
  public static GadgetRun of(
      GadgetPlan plan, Optional<Variant> variant, List<Observer<Message, Event>> watchers) {
    Setup setup = plan.setup();
    Cast cast = Cast.of(setup, variant);
    Set<PartyId> sleepers = plan.sleepers();
    Map<PartyId, Party<Message, Event>> parties = new TreeMap<>();
    Parties.upTo(setup.parties()).stream()
        .filter(party -> !sleepers.contains(party))
        .forEach(party -> parties.put(party, cast.start(party)));
    GadgetAdversary adversary =
        new GadgetAdversary(plan, cast.gadget().first(), cast.keys(), cast::client);
    Simulator<Message, Event> world =
        new Simulator<>(parties, Set.of(), Map.of(), setup.delta(), adversary, watchers);
    Set<PartyId> clients = Set.copyOf(setup.clients());
    world.subscribe(
        sleepers,
        (party, message) ->
            !(message instanceof Message.Inner || message instanceof Message.Relay)
                || !clients.contains(party));
    Judge judge = new Judge(setup, sleepers, cast::innerLatency, world::timing);
    Milestones milestones = new Milestones(setup);
    judge.observers().forEach(world::watch);
    world.watch(milestones);

    // Long enough for what is in flight to arrive and for the longest wait, or for one more view.
    long calm =
        plan.delayBound(0) + (setup.inner() == Setup.Inner.SCRIPTED ? 4L : 20L) * setup.delta();
    long lastRound =
        world.runWhile(adversary::hasMovesLeft, judge::busyUntil, calm, judge::isWaiting);
    return new GadgetRun(
        judge.conclude(lastRound, milestones.reached(world.timing())), judge.summary());
  }
}

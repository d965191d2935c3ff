package dev.unfork.properties.internal.protocols.gadget.run;

import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.engine.sim.Simulator;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.protocols.gadget.adversary.GadgetAdversary;
import dev.unfork.properties.internal.protocols.gadget.cluster.Cluster;
import dev.unfork.properties.internal.protocols.gadget.monitor.Conditions;
import dev.unfork.properties.internal.protocols.gadget.monitor.Fact;
import dev.unfork.properties.internal.protocols.gadget.monitor.Judge;
import dev.unfork.properties.internal.protocols.gadget.plan.GadgetPlan;
import dev.unfork.properties.internal.protocols.gadget.plan.Setup;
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
      GadgetPlan plan, Optional<Variant> variant, List<Observer<Message, Event>> observers) {
    return of(plan, variant, observers, new Monitor<>() {});
  }

  /** The same, with a monitor that is told all that the judge is. */
  public static GadgetRun of(
      GadgetPlan plan,
      Optional<Variant> variant,
      List<Observer<Message, Event>> observers,
      Monitor<Fact> listener) {
    Setup setup = plan.setup();
    Cluster cluster = Cluster.of(setup, variant);
    Set<PartyId> sleepers = plan.sleepers();
    Map<PartyId, Party<Message, Event>> parties = new TreeMap<>();
    Parties.upTo(setup.parties()).stream()
        .filter(party -> !sleepers.contains(party))
        .forEach(party -> parties.put(party, cluster.start(party)));
    GadgetAdversary adversary =
        new GadgetAdversary(plan, cluster.gadget(), cluster.keys(), cluster::client);
    Simulator<Message, Event> simulator =
        new Simulator<>(parties, Set.of(), Map.of(), setup.delta(), adversary, observers);
    Set<PartyId> clients = Set.copyOf(setup.clients());
    simulator.subscribe(
        sleepers,
        (party, message) ->
            !(message instanceof Message.Inner || message instanceof Message.Relay)
                || !clients.contains(party));
    Breaches breaches = Breaches.ofSimulation();
    Judge judge =
        new Judge(Conditions.of(plan, cluster::innerLatency), breaches, simulator::timing);
    FactExtractor watcher = new FactExtractor(setup, List.of(judge, listener));
    CoverageGoals milestones = new CoverageGoals(setup);
    simulator.watch(watcher);
    simulator.watch(milestones);

    // Long enough for what is in flight to arrive and for the longest wait, or for one more view.
    long calm =
        plan.delayBound(0) + (setup.inner() == Setup.Inner.SCRIPTED ? 4L : 20L) * setup.delta();
    simulator.runWhile(
        adversary::hasMovesLeft,
        () -> Math.max(watcher.lastEvent(), judge.restartDue()),
        calm,
        judge::isWaiting);
    return new GadgetRun(
        judge.conclude(milestones.reached(simulator.timing())),
        judge.summary(),
        simulator.timing(),
        breaches.lacking());
  }
}

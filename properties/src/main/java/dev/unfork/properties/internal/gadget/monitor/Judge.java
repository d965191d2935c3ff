package dev.unfork.properties.internal.gadget.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.properties.internal.catalog.Finding;
import dev.unfork.properties.internal.catalog.Names;
import dev.unfork.properties.internal.catalog.Property;
import dev.unfork.properties.internal.catalog.RunResult;
import dev.unfork.properties.internal.gadget.GadgetProperties;
import dev.unfork.properties.internal.gadget.plan.Setup;
import dev.unfork.properties.internal.sim.Breaches;
import dev.unfork.properties.internal.sim.Observer;
import dev.unfork.properties.internal.sim.Timing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/** All monitors of one run, and which of their properties the run's conditions promise. */
public final class Judge {
  /** What section 5 promises over Tendermint below a third, whatever the delays. */
  private static final Set<Property> UNDER_PARTIAL_SYNCHRONY =
      Set.of(
          GadgetProperties.SAFETY,
          GadgetProperties.BOOKMARKS_CONSISTENT,
          GadgetProperties.LEDGERS_GROW,
          GadgetProperties.LIVENESS,
          GadgetProperties.CERTIFIABLY_SAFE);

  private final Census census;
  private final Breaches breaches = new Breaches();
  private final Supplier<Timing> timing;
  private final LedgerMonitor ledgers;
  private final LivenessMonitor liveness;
  private final List<Observer<Message, Event>> observers;

  /**
   * A judge for a run that has not begun.
   *
   * @param sleepers the clients that are not awake at the start
   * @param innerLatency u_Π for a number of faulty members
   * @param timing how the network has behaved so far
   */
  public Judge(
      Setup setup, Set<PartyId> sleepers, IntToLongFunction innerLatency, Supplier<Timing> timing) {
    this.census = new Census(setup, sleepers);
    this.timing = timing;
    this.ledgers = new LedgerMonitor(census, breaches);
    this.liveness = new LivenessMonitor(census, breaches, innerLatency, timing);
    // The census comes last, so that the others can compare a change with what was before.
    this.observers =
        List.of(
            ledgers,
            liveness,
            new BroadcastMonitor(census, breaches),
            new InnerMonitor(census, breaches),
            census);
  }

  /** What must watch the run. */
  public List<Observer<Message, Event>> observers() {
    return observers;
  }

  /** The last round in which a correct party did something, or the end of a running broadcast. */
  public long busyUntil() {
    return Math.max(census.lastEvent, census.restartDue);
  }

  /** Whether a promised deadline is still to come. */
  public boolean isWaiting() {
    return liveness.isWaiting() && isPromised(GadgetProperties.LIVENESS);
  }

  /** The findings, once the run is over. */
  public RunResult conclude(long lastRound, Set<String> reached) {
    if (liveness.isWaiting()) {
      breaches.leaveUndecided(GadgetProperties.LIVENESS);
    }
    if (lastRound < census.restartDue) {
      breaches.leaveUndecided(GadgetProperties.BROADCAST_VALID);
    }
    List<Finding> findings =
        GadgetProperties.ALL.stream()
            .map(p -> breaches.finding(p, isPromised(p), timing.get()))
            .toList();
    return new RunResult(
        findings, isPartiallySynchronous() ? Optional.empty() : outsideGuarantee(), reached);
  }

  /** What came of each recovery, and where the clients stand. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>(ledgers.summary());
    Map<Log, List<PartyId>> byLedger = new LinkedHashMap<>();
    census.ledgers.forEach(
        (client, ledger) -> byLedger.computeIfAbsent(ledger, l -> new ArrayList<>()).add(client));
    byLedger.forEach(
        (ledger, clients) ->
            lines.add("In the end, the ledger of " + Names.of(clients) + " is " + ledger + "."));
    return lines;
  }

  private boolean isPromised(Property property) {
    if (property.equals(GadgetProperties.FOLLOW_THE_LEADER)
        && census.setup.gadget() == Setup.Algorithm.FREEZING) {
      return false;
    }
    return outsideGuarantee().isEmpty()
        || isPartiallySynchronous() && UNDER_PARTIAL_SYNCHRONY.contains(property);
  }

  private boolean isPartiallySynchronous() {
    return census.setup.inner() == Setup.Inner.TENDERMINT
        && census.instance == 1
        && !census.overrun;
  }

  private Optional<String> outsideGuarantee() {
    long longest = timing.get().longestDelay();
    return longest > census.setup.delta()
        ? Optional.of(
            "a message took " + longest + " rounds, more than Δ = " + census.setup.delta())
        : census.falseHealing;
  }
}

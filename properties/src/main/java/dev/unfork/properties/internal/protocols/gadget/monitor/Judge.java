package dev.unfork.properties.internal.protocols.gadget.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;

/** All monitors of one run or trace, and which of their properties its conditions promise. */
public final class Judge implements Monitor<Fact> {
  /**
   * What section 5 promises over a partially synchronous protocol below a third, whatever the
   * delays.
   */
  private static final Set<Property> UNDER_PARTIAL_SYNCHRONY =
      Set.of(
          GadgetProperties.SAFETY,
          GadgetProperties.BOOKMARKS_CONSISTENT,
          GadgetProperties.LEDGERS_GROW,
          GadgetProperties.LIVENESS,
          GadgetProperties.CERTIFIABLY_SAFE);

  private final Membership membership;
  private final Breaches breaches;
  private final Supplier<Timing> timing;
  private final LedgerMonitor ledgers;
  private final LivenessMonitor liveness;
  private final BroadcastMonitor broadcast;
  private final InnerMonitor inner;
  private final Monitor<Fact> monitors;

  /**
   * A judge for a run that has not begun.
   *
   * @param timing how the network has behaved so far
   */
  public Judge(Conditions conditions, Breaches breaches, Supplier<Timing> timing) {
    this.membership = new Membership(conditions, breaches);
    this.breaches = breaches;
    this.timing = timing;
    this.ledgers = new LedgerMonitor(membership, breaches);
    this.liveness = new LivenessMonitor(membership, breaches, timing);
    this.broadcast = new BroadcastMonitor(membership, breaches);
    this.inner = new InnerMonitor(membership, breaches);
    // The census comes last, so that the others can compare a change with what was before.
    this.monitors = Monitor.all(List.of(ledgers, liveness, broadcast, inner, membership));
  }

  @Override
  public void observe(long time, Fact fact) {
    monitors.observe(time, fact);
  }

  @Override
  public void endOfTimeslot(long time) {
    monitors.endOfTimeslot(time);
  }

  /** Who takes part by now. */
  public Membership membership() {
    return membership;
  }

  /** The end of the last broadcast. */
  public long restartDue() {
    return membership.restartDue;
  }

  /** Whether a promised deadline is still to come. */
  public boolean isWaiting() {
    return liveness.isWaiting() && promisedBefore(GadgetProperties.LIVENESS) == Long.MAX_VALUE;
  }

  /** The findings, once the run is over. */
  public RunResult conclude(Set<String> reached) {
    ledgers.conclude();
    liveness.conclude();
    broadcast.conclude();
    inner.conclude();
    List<Finding> findings =
        GadgetProperties.ALL.stream()
            .map(p -> breaches.finding(p, promisedBefore(p), timing.get()))
            .toList();
    return new RunResult(
        findings,
        promisedBefore(GadgetProperties.SAFETY) == Long.MAX_VALUE
            ? Optional.empty()
            : Optional.of(whyOutside()),
        reached);
  }

  /** What came of each recovery, and where the clients stand. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>(ledgers.summary());
    Map<Log, SortedSet<PartyId>> byLedger = new LinkedHashMap<>();
    membership.ledgers.forEach(
        (client, claim) ->
            byLedger.computeIfAbsent(claim.ledger(), l -> new TreeSet<>()).add(client));
    byLedger.forEach(
        (ledger, clients) ->
            lines.add("In the end, the ledger of " + Names.of(clients) + " is " + ledger + "."));
    return lines;
  }

  /**
   * What goes wrong before too many are corrupted is a violation all the same. A late message
   * excuses the whole run.
   */
  private long promisedBefore(Property property) {
    if (property.equals(GadgetProperties.FOLLOW_THE_LEADER) && membership.conditions.freezing()) {
      return 0;
    }
    if (isSynchronous()) {
      return membership.falseHealing;
    }
    return membership.conditions.partiallySynchronous()
            && UNDER_PARTIAL_SYNCHRONY.contains(property)
        ? membership.firstTrouble
        : 0;
  }

  private boolean isSynchronous() {
    return timing.get().longestDelay() <= membership.conditions.delta();
  }

  private String whyOutside() {
    return isSynchronous()
        ? "at t="
            + membership.falseHealing
            + ", during a recovery, the faulty held half of the stake or more"
        : "a message took "
            + timing.get().longestDelay()
            + " rounds, more than Δ = "
            + membership.conditions.delta();
  }
}

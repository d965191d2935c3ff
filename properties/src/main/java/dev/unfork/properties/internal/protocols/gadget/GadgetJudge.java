package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Clock;
import dev.unfork.properties.internal.engine.judge.Judge;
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

/** The monitors, and what the conditions of a run promise. */
final class GadgetJudge extends Judge<Fact> {
  /**
   * What section 5 promises over a partially synchronous protocol below a third, whatever the
   * delays.
   */
  private static final Set<Property> UNDER_PARTIAL_SYNCHRONY =
      Set.of(
          GadgetProperties.Safety,
          GadgetProperties.BookmarksConsistent,
          GadgetProperties.LedgersGrow,
          GadgetProperties.Liveness,
          GadgetProperties.CertifiablySafe);

  private final Membership membership;
  private final LedgerMonitor ledgers;
  private final LivenessMonitor liveness;

  /** A judge for a run that has not begun. */
  GadgetJudge(Conditions conditions, Breaches breaches, Supplier<Timing> timing) {
    super(GadgetProperties.ALL, breaches, timing);
    this.membership = new Membership(conditions, breaches);
    this.ledgers = add(new LedgerMonitor(membership, breaches));
    this.liveness = add(new LivenessMonitor(membership, breaches, timing));
    add(new BroadcastMonitor(membership, breaches));
    add(new InnerMonitor(membership, breaches));
    // This comes last, so that the others can compare a change with what was before.
    add(membership);
  }

  /** Who takes part by now. */
  Membership membership() {
    return membership;
  }

  /** The end of the last broadcast. */
  long restartDue() {
    return membership.restartDue;
  }

  /** Whether a promised deadline is still to come. */
  boolean isWaiting() {
    return liveness.isWaiting() && promisedBefore(GadgetProperties.Liveness) == ALWAYS;
  }

  @Override
  protected Optional<String> outsideGuarantee() {
    if (promisedBefore(GadgetProperties.Safety) == ALWAYS) {
      return Optional.empty();
    }
    Clock clock = breaches.clock();
    String delta = clock.number(membership.conditions.delta());
    if (timing().isLate()) {
      return Optional.of(
          Text.format(
              "a message took %s, more than Δ = %s",
              clock.span(timing().longestDelay()).replace("timeslot", "round"), delta));
    }
    return Optional.of(
        membership.falseHealing == ALWAYS
            ? "an announcement took more than Δ = " + delta + " to reach everyone"
            : Text.format(
                "at t=%s, during a recovery, the faulty %sheld half of the stake or more",
                clock.time(membership.falseHealing),
                breaches.outages().any() ? "and the crashed " : ""));
  }

  /** What came of each recovery, and where the clients stand. */
  @Override
  public List<String> summary() {
    List<String> lines = new ArrayList<>(ledgers.summary());
    Map<Log, SortedSet<PartyId>> byLedger = new LinkedHashMap<>();
    membership.ledgers.forEach(
        (client, claim) -> byLedger.computeIfAbsent(claim.log(), l -> new TreeSet<>()).add(client));
    byLedger.forEach(
        (ledger, clients) ->
            lines.add("In the end, the ledger of " + Names.of(clients) + " is " + ledger + "."));
    return lines;
  }

  /**
   * What goes wrong before too many are corrupted, or before a message is late, is a violation all
   * the same.
   */
  @Override
  protected long promisedBefore(Property property) {
    if (property.equals(GadgetProperties.FollowTheLeader) && membership.conditions.freezing()) {
      return 0;
    }
    // The lines show what a slow announcement has done, so it takes nothing from a run that went
    // well.
    long timely =
        Math.min(timing().timelyBefore(), breaches.any() ? membership.slowAnnouncement : ALWAYS);
    boolean anyDelays =
        membership.conditions.partiallySynchronous() && UNDER_PARTIAL_SYNCHRONY.contains(property);
    return Math.max(
        Math.min(timely, membership.falseHealing), anyDelays ? membership.firstTrouble : 0);
  }

  @Override
  public List<Property> mainProperties() {
    return List.of(
        GadgetProperties.Safety, GadgetProperties.SameGenesis, GadgetProperties.Liveness);
  }
}

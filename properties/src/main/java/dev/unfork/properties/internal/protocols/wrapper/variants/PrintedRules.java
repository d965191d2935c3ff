package dev.unfork.properties.internal.protocols.wrapper.variants;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.internal.Rules;
import dev.unfork.impl.wrapper.internal.voting.Removal;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.wrapper.monitor.WrapperProperties;
import io.vavr.collection.Set;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The rules as the paper prints them, and repairs of them that fall short. */
final class PrintedRules {
  private PrintedRules() {}

  static List<Variant> all() {
    return Stream.concat(printed().stream(), partial().stream()).toList();
  }

  private static List<Variant> printed() {
    return List.of(
        Variant.printed(
            "guilty-genesis",
            "condition (v) also asks for the genesis messages of the removed",
            WrapperProperties.RECOVERY_DEADLINE,
            new Rules() {
              @Override
              public Set<PartyId> mustBeHeard(Set<PartyId> participants, Set<PartyId> removed) {
                return participants;
              }
            }),
        Variant.printed(
            "unchecked-qc",
            "a QC or finish-QC is valid whomever it removes",
            WrapperProperties.ONLY_GUILTY_REMOVED,
            removals(removal -> true, removal -> true)),
        Variant.printed(
            "stale-reproposal",
            "condition (v) also binds a proposal that carries a QC",
            WrapperProperties.RECOVERY_DEADLINE,
            new Rules() {
              @Override
              public boolean hearingWaived(Proposal proposal, boolean carriesQc) {
                return false;
              }
            }),
        Variant.printed(
            "single-pass",
            "a timeslot ends at line 47",
            WrapperProperties.LOG_MATCHES_FINALITY,
            new Rules() {
              @Override
              public boolean endsTimeslot(Event event) {
                return event instanceof Event.Restarted;
              }
            }));
  }

  private static List<Variant> partial() {
    return List.of(
        Variant.partial(
            "qc-size-only",
            "QCs are held to condition (ii) alone",
            WrapperProperties.ONLY_GUILTY_REMOVED,
            removals(Removal::enough, Removal::enough)),
        Variant.partial(
            "qc-guilt-only",
            "QCs are held to condition (iii) alone",
            WrapperProperties.ENOUGH_REMOVED,
            removals(Removal::proven, Removal::proven)),
        Variant.partial(
            "finish-qc-only",
            "only finish-QCs are held to (ii) and (iii)",
            WrapperProperties.RECOVERY_DEADLINE,
            removals(removal -> true, Removal::isJustified)),
        Variant.partial(
            "unverified-waiver",
            "any QC waives condition (v), valid or not",
            WrapperProperties.ROLLBACK_BOUNDED,
            new Rules() {
              @Override
              public boolean hearingWaived(Proposal proposal, boolean carriesQc) {
                return proposal.qc().isDefined();
              }
            }));
  }

  private static Rules removals(Predicate<Removal> forQc, Predicate<Removal> forFinishQc) {
    return new Rules() {
      @Override
      public boolean qcRemovalHolds(Removal removal) {
        return forQc.test(removal);
      }

      @Override
      public boolean finishRemovalHolds(Removal removal) {
        return forFinishQc.test(removal);
      }
    };
  }
}

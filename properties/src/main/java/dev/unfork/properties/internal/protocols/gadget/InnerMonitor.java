package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.Optional;

/** Certifiable safety, over the witnesses that parties accept and the commits that they sign. */
final class InnerMonitor extends PropertyMonitor<Fact> {
  private final Membership membership;
  private Optional<HeldLog> longest;

  /** The same in the instance before, if that was within its bound. */
  private Optional<HeldLog> former = Optional.empty();

  private boolean witnessed;

  InnerMonitor(Membership membership, Breaches breaches) {
    super(breaches);
    this.membership = membership;
    PartyId first = membership.committee.members().head();
    this.longest = Optional.of(new HeldLog(first, membership.conditions.genesis(), Place.NOWHERE));
  }

  @Override
  public void conclude() {
    lacksIf(
        !witnessed,
        "witnessed lines while the inner protocol is within its bound",
        GadgetProperties.CertifiablySafe);
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Announced) {
      former = membership.innerIsSafe ? longest : Optional.empty();
      longest = Optional.empty();
    } else if (fact instanceof Fact.Restarted took
        && !membership.isClient(took.party())
        && longest.isEmpty()) {
      longest = Optional.of(held(took.party(), took.ledger()));
    } else if (fact instanceof Fact.Corrupted) {
      // Who is still in the instance before may now be shown anything.
      former = Optional.empty();
    } else if (fact instanceof Fact.Witnessed witness) {
      HeldLog claim = held(witness.party(), witness.ledger());
      if (membership.isUnaware(witness.party(), time)) {
        former = former.map(known -> check(time, known, claim));
      } else if (membership.innerIsSafe) {
        longest = Optional.of(check(time, longest.orElse(claim), claim));
      }
    }
  }

  /** The longer of the two. */
  private HeldLog check(long time, HeldLog known, HeldLog claim) {
    witnessed = true;
    tried(GadgetProperties.CertifiablySafe);
    if (!known.log().isCompatibleWith(claim.log())) {
      breach(GadgetProperties.CertifiablySafe, time, known.place(), claim.place())
          .note("the inner protocol had made %s final, and at %s also %s", known.log(), claim);
    }
    return known.orLonger(claim);
  }
}

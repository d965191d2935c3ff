package dev.unfork.properties.internal.protocols.gadget.monitor;

import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.Optional;

/** Certifiable safety, over the witnesses that parties accept and the commits that they sign. */
final class InnerMonitor implements Monitor<Fact> {
  private final Membership membership;
  private final Breaches breaches;
  private Optional<HeldLog> longest;
  private boolean witnessed;

  InnerMonitor(Membership membership, Breaches breaches) {
    this.membership = membership;
    this.breaches = breaches;
    this.longest =
        Optional.of(
            new HeldLog(
                membership.committee.members().head(),
                membership.conditions.genesis(),
                Place.NOWHERE));
  }

  @Override
  public void conclude() {
    if (!witnessed) {
      breaches.lacks(
          "witnessed lines while the inner protocol is within its bound",
          GadgetProperties.CertifiablySafe);
    }
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Announced) {
      longest = Optional.empty();
    } else if (fact instanceof Fact.Restarted took
        && !membership.isClient(took.party())
        && longest.isEmpty()) {
      longest = Optional.of(new HeldLog(took.party(), took.ledger(), breaches.here()));
    } else if (fact instanceof Fact.Witnessed witness && membership.innerIsSafe) {
      witnessed = true;
      check(time, new HeldLog(witness.party(), witness.ledger(), breaches.here()));
    }
  }

  private void check(long time, HeldLog claim) {
    HeldLog known = longest.orElse(claim);
    if (!known.log().isCompatibleWith(claim.log())) {
      breaches
          .of(GadgetProperties.CertifiablySafe, time, known.place(), claim.place())
          .note(
              "the inner protocol had made %s final, and at %s also %s",
              known.log(), claim.party(), claim.log());
    }
    longest = Optional.of(known.orLonger(claim));
  }
}

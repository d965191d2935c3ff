package dev.unfork.properties.internal.protocols.gadget.monitor;

import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.protocols.gadget.monitor.Membership.Claim;
import java.util.Optional;

/** Certifiable safety, over the witnesses that parties accept and the commits that they sign. */
final class InnerMonitor implements Monitor<Fact> {
  private final Membership membership;
  private final Breaches breaches;
  private Optional<Claim> longest;
  private boolean witnessed;

  InnerMonitor(Membership membership, Breaches breaches) {
    this.membership = membership;
    this.breaches = breaches;
    this.longest =
        Optional.of(
            new Claim(
                membership.committee.members().head(),
                membership.conditions.genesis(),
                Place.NOWHERE));
  }

  void conclude() {
    if (!witnessed) {
      breaches.lacks(
          GadgetProperties.CERTIFIABLY_SAFE,
          "witnessed lines while the inner protocol is within its bound");
    }
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Announced) {
      longest = Optional.empty();
    } else if (fact instanceof Fact.Restarted took
        && !membership.isClient(took.party())
        && longest.isEmpty()) {
      longest = Optional.of(new Claim(took.party(), took.ledger(), breaches.here()));
    } else if (fact instanceof Fact.Witnessed witness && membership.innerIsSafe) {
      witnessed = true;
      check(time, new Claim(witness.party(), witness.ledger(), breaches.here()));
    }
  }

  private void check(long time, Claim claim) {
    Claim known = longest.orElse(claim);
    if (!known.ledger().isCompatibleWith(claim.ledger())) {
      breaches.add(
          GadgetProperties.CERTIFIABLY_SAFE,
          time,
          () ->
              "the inner protocol had made "
                  + Breaches.show(known.ledger())
                  + " final, and at "
                  + breaches.name(claim.by())
                  + " also "
                  + Breaches.show(claim.ledger()),
          known.place(),
          claim.place());
    }
    longest = Optional.of(claim.ledger().length() > known.ledger().length() ? claim : known);
  }
}

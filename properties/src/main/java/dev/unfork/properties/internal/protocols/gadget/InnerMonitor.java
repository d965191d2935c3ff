package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Place;
import dev.unfork.properties.internal.engine.judge.Breaches;
import dev.unfork.properties.internal.engine.judge.HeldLog;
import dev.unfork.properties.internal.engine.judge.PropertyMonitor;
import java.util.Optional;

/**
 * Certifiable safety, over the witnesses that parties accept and the commits that they sign. It
 * must see a fact before {@link Membership} does.
 */
final class InnerMonitor extends PropertyMonitor<Fact> {
  /** What one instance has made final. */
  private static final class Commits {
    private HeldLog genesis = HeldLog.NONE;
    private HeldLog longest = HeldLog.NONE;
  }

  private final Membership membership;
  private Commits current = new Commits();

  /**
   * Of the instance before, with its validators if it was within its bound when it was replaced.
   */
  private Commits former = new Commits();

  private Optional<Committee> formerCommittee = Optional.empty();
  private boolean witnessed;
  private boolean witnessedSinceRecovery;

  InnerMonitor(Membership membership, Breaches breaches) {
    super(breaches);
    this.membership = membership;
    PartyId first = membership.committee.members().head();
    current.genesis = new HeldLog(first, membership.conditions.genesis(), Place.NOWHERE);
  }

  @Override
  public void conclude() {
    lacksIf(
        witnessedSinceRecovery && breaches.has(GadgetProperties.SameGenesis),
        "restarts that agree",
        GadgetProperties.CertifiablySafe);
    lacksIf(
        !witnessed,
        "witnessed lines while the inner protocol is within its bound",
        GadgetProperties.CertifiablySafe);
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Announced) {
      former = current;
      formerCommittee = Optional.of(membership.committee).filter(old -> membership.innerIsSafe);
      current = new Commits();
    } else if (fact instanceof Fact.Restarted took) {
      start(time, current, held(took.party(), took.ledger()));
    } else if (fact instanceof Fact.Revisited old && old.instance() == membership.instance - 1) {
      start(time, former, held(old.party(), old.genesis()));
    } else if (fact instanceof Fact.Witnessed witness) {
      boolean unaware = membership.isUnaware(witness.party(), time);
      if (unaware
          ? formerCommittee.filter(old -> membership.tolerates(old, time)).isPresent()
          : membership.innerIsSafe) {
        witness(time, unaware ? former : current, held(witness.party(), witness.ledger()));
      }
    }
  }

  // Others may have had witnesses of the instance before a validator starts it.
  private void start(long time, Commits instance, HeldLog genesis) {
    if (!membership.isClient(genesis.party())) {
      check(time, instance.longest, genesis);
      instance.genesis = instance.genesis.orLonger(genesis);
    }
  }

  private void witness(long time, Commits instance, HeldLog claim) {
    witnessed = true;
    witnessedSinceRecovery |= membership.instance > 1;
    tried(GadgetProperties.CertifiablySafe);
    check(time, instance.longest, claim);
    check(time, instance.genesis, claim);
    instance.longest = instance.longest.orLonger(claim);
  }

  private void check(long time, HeldLog known, HeldLog claim) {
    if (!known.log().isCompatibleWith(claim.log())) {
      breach(GadgetProperties.CertifiablySafe, time, known.place(), claim.place())
          .note("the inner protocol had made %s final, and at %s also %s", known.log(), claim);
    }
  }
}

package dev.unfork.impl.detection.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.ChainedProtocol;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import io.vavr.control.Option;

/** A protocol inside the open-box detector, with a choice of rules. */
public record IndexedLocks(OpenProtocol inner, LockRules rules) implements ChainedProtocol {
  @Override
  public Ledger ledger(Execution execution) {
    return new Docket(inner.ledger(execution), Casebook.empty(this, execution));
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return new Deponent(
        inner.start(execution, self),
        Casebook.empty(this, execution),
        self,
        Deponent.Holdings.at(0));
  }

  @Override
  public Option<Certified> decided(Ledger ledger, int height) {
    Docket docket = (Docket) ledger;
    return inner
        .decided(docket.inner(), height)
        .map(child -> new Certified(child.block(), docket.book().testify(child.proof())));
  }

  @Override
  public boolean proves(Execution execution, Decision parent, Certified child) {
    return child.proof() instanceof Testified testified
        && inner.proves(execution, parent, new Certified(child.block(), testified.message()))
        && Casebook.empty(this, execution).accept(testified).isDefined();
  }
}

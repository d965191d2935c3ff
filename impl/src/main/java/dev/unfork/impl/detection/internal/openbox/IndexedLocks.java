package dev.unfork.impl.detection.internal.openbox;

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
    return new OpenBoxLedger(inner.ledger(execution), StatementLog.empty(this, execution));
  }

  @Override
  public Replica start(Execution execution, Signer self) {
    return new OpenBoxReplica(
        inner.start(execution, self),
        StatementLog.empty(this, execution),
        self,
        OpenBoxReplica.OwnCertificates.at(0));
  }

  @Override
  public Option<Certified> decided(Ledger ledger, int height) {
    OpenBoxLedger open = (OpenBoxLedger) ledger;
    return inner
        .decided(open.inner(), height)
        .map(child -> new Certified(child.block(), open.statements().annotate(child.proof())));
  }

  @Override
  public boolean proves(Execution execution, Decision parent, Certified child) {
    return child.proof() instanceof AnnotatedMessage annotated
        && inner.proves(execution, parent, new Certified(child.block(), annotated.message()))
        && StatementLog.empty(this, execution).accept(annotated).isDefined();
  }
}

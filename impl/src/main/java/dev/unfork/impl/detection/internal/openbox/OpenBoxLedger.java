package dev.unfork.impl.detection.internal.openbox;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.SortedSet;

/** The protocol's ledger, with the detector's verdicts in place of its own. */
record OpenBoxLedger(Ledger inner, StatementLog statements) implements Ledger {
  @Override
  public Reaction<Ledger> receive(InnerMessage message) {
    if (message instanceof OpenBoxProof proof) {
      Reaction<StatementLog> judged = statements.judge(proof);
      return new Reaction<>(new OpenBoxLedger(inner, judged.next()), judged.broadcast());
    }
    return message instanceof AnnotatedMessage annotated
        ? statements
            .accept(annotated)
            .map(filed -> pass(annotated, filed))
            .getOrElse(Reaction.silent(this))
        : Reaction.silent(this);
  }

  @Override
  public Log finalized() {
    return inner.finalized();
  }

  @Override
  public boolean forked() {
    return inner.forked();
  }

  @Override
  public SortedSet<PartyId> guilty() {
    return statements.guilty();
  }

  private Reaction<Ledger> pass(AnnotatedMessage annotated, Reaction<StatementLog> filed) {
    Reaction<Ledger> reaction = inner.receive(annotated.message());
    StatementLog next = filed.next();
    return new Reaction<>(
        new OpenBoxLedger(reaction.next(), next),
        filed
            .broadcast()
            .appendAll(
                reaction
                    .broadcast()
                    .filter(sent -> !next.acts(sent).isEmpty())
                    .map(next::annotate)));
  }
}

package dev.unfork.impl.detection.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.SortedSet;

/** The protocol's ledger, with the detector's verdicts in place of its own. */
record Docket(Ledger inner, Casebook book) implements Ledger {
  @Override
  public Reaction<Ledger> receive(InnerMessage message) {
    if (message instanceof Indictment indictment) {
      Reaction<Casebook> judged = book.judge(indictment);
      return new Reaction<>(new Docket(inner, judged.next()), judged.broadcast());
    }
    return message instanceof Testified testified
        ? book.accept(testified)
            .map(filed -> pass(testified, filed))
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
    return book.guilty();
  }

  private Reaction<Ledger> pass(Testified testified, Reaction<Casebook> filed) {
    Reaction<Ledger> reaction = inner.receive(testified.message());
    Casebook next = filed.next();
    return new Reaction<>(
        new Docket(reaction.next(), next),
        filed
            .broadcast()
            .appendAll(
                reaction
                    .broadcast()
                    .filter(sent -> !next.acts(sent).isEmpty())
                    .map(next::testify)));
  }
}

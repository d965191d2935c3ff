package dev.unfork.impl.detection.internal.openbox;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.chained.Act;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** A replica that signs a statement for each of its acts, and asks the same of the others. */
record OpenBoxReplica(
    Replica inner, StatementLog statements, Signer self, OwnCertificates certificates)
    implements Replica {
  /** The replica's own lock and high QC at a height. */
  record OwnCertificates(int height, Statement.Held lock, Statement.Held high) {
    static OwnCertificates at(int height) {
      return new OwnCertificates(height, Statement.Held.none(true), Statement.Held.none(false));
    }

    /** Algorithm 3, lines 4 and 27, and Algorithm 5, lines 31 and 43. */
    OwnCertificates after(Act act) {
      if (act.height() != height) {
        return at(act.height()).after(act);
      }
      boolean locks = act.kind() == Act.Kind.LOCK && act.block().isDefined();
      Statement.Held next =
          new Statement.Held(
              locks, Math.max(lock.index(), high.index()) + 1, act.round(), act.block());
      return new OwnCertificates(
          height, locks ? next : lock, act.kind() == Act.Kind.ATTEST ? next : high);
    }

    Statement.Held shownWith(Act act) {
      return act.kind() == Act.Kind.ATTEST || act.kind() == Act.Kind.NEW_VIEW ? high : lock;
    }
  }

  @Override
  public Ledger ledger() {
    return new OpenBoxLedger(inner.ledger(), statements);
  }

  @Override
  public Replica submit(Transaction transaction) {
    return new OpenBoxReplica(inner.submit(transaction), statements, self, certificates);
  }

  @Override
  public Reaction<Replica> receive(InnerMessage message) {
    if (message instanceof OpenBoxProof proof) {
      return send(statements.judge(proof), Reaction.silent(inner));
    }
    return message instanceof AnnotatedMessage annotated
        ? statements
            .accept(annotated, Option.some(self.id()))
            .map(filed -> send(filed, inner.receive(annotated.message())))
            .getOrElse(Reaction.silent(this))
        : Reaction.silent(this);
  }

  @Override
  public Reaction<Replica> tick() {
    return send(Reaction.silent(statements), inner.tick());
  }

  // An act of its own comes first in the message that makes it.
  private Reaction<Replica> send(Reaction<StatementLog> filed, Reaction<Replica> reaction) {
    StatementLog next = filed.next();
    OwnCertificates held = certificates;
    List<InnerMessage> sent = filed.broadcast();
    for (InnerMessage message : reaction.broadcast()) {
      Option<Act> first = next.acts(message).headOption();
      if (first.isDefined()
          && first.get().signer().equals(self.id())
          && !next.byAct().containsKey(first.get())) {
        held = held.after(first.get());
        Reaction<StatementLog> own =
            next.file(Statement.sign(next.scope(), first.get(), held.shownWith(first.get()), self));
        next = own.next();
        sent = sent.appendAll(own.broadcast());
      }
      sent = first.isDefined() ? sent.append(next.annotate(message)) : sent;
    }
    return new Reaction<>(new OpenBoxReplica(reaction.next(), next, self, held), sent);
  }
}

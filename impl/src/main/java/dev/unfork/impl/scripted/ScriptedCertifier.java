package dev.unfork.impl.scripted;

import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** A certifier that only asks the referee, who hands out the witnesses as it likes. */
record ScriptedCertifier(List<InnerMessage> requests) implements Certifier {
  @Override
  public Certifier submit(Transaction transaction) {
    return new ScriptedCertifier(requests.prepend(new Scripted.Request(transaction)));
  }

  @Override
  public Reaction<Certifier> receive(InnerMessage message) {
    return Reaction.silent(this);
  }

  @Override
  public Reaction<Certifier> tick() {
    return new Reaction<>(new ScriptedCertifier(List.empty()), requests.reverse());
  }

  @Override
  public Option<Witness> witness() {
    return Option.none();
  }
}

package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** A proof of guilt: two votes of one signer that no correct replica would both have sent. */
public record Evidence(Vote first, Vote second) implements InnerMessage {
  /** The accused. */
  public PartyId culprit() {
    return first.signer();
  }

  /** Whether the votes are of one round and kind; otherwise they show amnesia. */
  public boolean isDoubleSigning() {
    Ballot a = first.ballot();
    Ballot b = second.ballot();
    return a.kind() == b.kind() && a.round() == b.round() && !a.equals(b);
  }

  /** A proof, if any two of these votes make one. They are taken to be authentic. */
  static Option<Evidence> among(Seq<Vote> votes, TendermintRules rules) {
    return votes
        .iterator()
        .flatMap(first -> votes.iterator().map(second -> new Evidence(first, second)))
        .find(evidence -> evidence.conflicts(rules));
  }

  boolean isValid(Execution execution, TendermintRules rules) {
    return conflicts(rules) && first.isAuthentic(execution) && second.isAuthentic(execution);
  }

  private boolean conflicts(TendermintRules rules) {
    return first.signer().equals(second.signer())
        && first.ballot().height() == second.ballot().height()
        && (isDoubleSigning() || isAmnesia(rules));
  }

  private boolean isAmnesia(TendermintRules rules) {
    Ballot precommit = first.ballot();
    Ballot prevote = second.ballot();
    return precommit.kind() == Ballot.Kind.PRECOMMIT
        && prevote.kind() == Ballot.Kind.PREVOTE
        && precommit.block().isDefined()
        && prevote.block().isDefined()
        && !precommit.block().equals(prevote.block())
        && precommit.round() < prevote.round()
        && rules.forgetsLock(precommit.round(), prevote.validRound());
  }
}

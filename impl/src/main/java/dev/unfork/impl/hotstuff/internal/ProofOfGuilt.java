package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;

/** A proof of guilt: two votes of one signer that no correct replica would both have sent. */
public record ProofOfGuilt(Vote first, Vote second) implements InnerMessage {
  /** The accused. */
  public PartyId culprit() {
    return first.signer();
  }

  /** Whether the votes are of one view and phase; otherwise they show amnesia. */
  public boolean isDoubleSigning() {
    Ballot a = first.ballot();
    Ballot b = second.ballot();
    return a.phase() == b.phase() && a.view() == b.view() && !a.equals(b);
  }

  boolean isValid(Execution execution, VotingRules rules) {
    Ballot commit = first.ballot();
    Ballot prepare = second.ballot();
    boolean amnesia =
        commit.phase() == Ballot.Phase.COMMIT
            && prepare.phase() == Ballot.Phase.PREPARE
            && commit.view() < prepare.view()
            && rules.forgetsLock(commit.view(), prepare.parentView());
    return first.signer().equals(second.signer())
        && (isDoubleSigning() || amnesia)
        && first.isAuthentic(execution)
        && second.isAuthentic(execution);
  }
}

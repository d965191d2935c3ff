package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;

/** A leader's proposal. One whose parent is of an earlier view is the paper's new-view message. */
public record Proposal(int view, Log log, Certificate parent, Signatures leader) {
  /** Signs a proposal. */
  public static Proposal sign(
      Instance instance, int view, Log log, Certificate parent, Signer leader) {
    return new Proposal(
        view, log, parent, Statement.proposal(view, log, parent).sign(instance, leader));
  }

  /** Whether it builds on its own view. No lock refuses such a one, so only it may be committed. */
  boolean isSteady() {
    return parent.view() == view;
  }

  /** Whether the two get the same vote for the same reason. */
  boolean repeats(Proposal other) {
    return log.equals(other.log) && isSteady() == other.isSteady();
  }

  boolean isAuthentic(Execution execution) {
    return parent.view() <= view
        && (isSteady() ? parent.log().isPrefixOf(log) : parent.log().equals(log))
        && leader.signers().contains(SyncHotStuffProtocol.leader(execution.committee(), view))
        && Statement.proposal(view, log, parent).areGenuine(leader, execution.instance())
        && parent.isValid(execution);
  }
}

package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.hotstuff.internal.Prepared;
import dev.unfork.impl.hotstuff.internal.VotingRules;
import io.vavr.control.Option;

/** How the faulty run HotStuff: they heed no lock, and as leaders build on what is decided. */
final class AmnesiaRules implements VotingRules {
  @Override
  public boolean lockAllows(int lockedView, int parentView) {
    return true;
  }

  @Override
  public Option<Prepared> parent(Option<Prepared> highest, Option<Prepared> decided) {
    return decided;
  }
}

package dev.unfork.impl.detection.internal.openbox;

import dev.unfork.impl.chained.Act;
import dev.unfork.impl.core.PartyId;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;

/** Who is to blame for two statements, which may be the same. The defaults are the right rules. */
public interface LockRules {
  /** The rules as they should be. */
  LockRules RIGHT = new LockRules() {};

  /** The culprits. The leader is that of the first statement's round. */
  default Set<PartyId> blame(Statement first, Statement second, PartyId leader) {
    Act one = first.act();
    Act other = second.act();
    boolean ofOneRun =
        one.signer().equals(other.signer())
            && first.scope().equals(second.scope())
            && one.height() == other.height();
    return misstates(first)
            || votesAgainstLock(first)
            || ofOneRun
                && (equivocates(one, other)
                    || misnumbers(first.shown(), second.shown())
                    || isStale(first, second))
        ? HashSet.of(one.signer())
        : HashSet.empty();
  }

  /** Algorithm 4, lines 6 and 19, and Algorithm 6, line 25. */
  default boolean equivocates(Act one, Act other) {
    return one.kind() == other.kind() && one.round() == other.round() && !one.equals(other);
  }

  /**
   * Algorithm 3, line 27, and Algorithm 5, lines 31 and 43: a vote shows what it has just taken.
   */
  default boolean misstates(Statement statement) {
    Act act = statement.act();
    Statement.Held shown = statement.shown();
    boolean takes =
        act.block().isDefined() && (act.kind() == Act.Kind.LOCK || act.kind() == Act.Kind.ATTEST);
    return shown.isLock() == (act.kind() == Act.Kind.ATTEST || act.kind() == Act.Kind.NEW_VIEW)
        || takes
            && (shown.index() < 1
                || shown.round() != act.round()
                || !shown.block().equals(act.block()));
  }

  /** Algorithm 4, lines 15 and 28, and Algorithm 6, line 23. A vote for nil is always allowed. */
  default boolean votesAgainstLock(Statement statement) {
    Act act = statement.act();
    return act.kind() == Act.Kind.PREPARE
        && act.block().isDefined()
        && act.basis() < statement.shown().round();
  }

  /** (a) and (b): an index is used once, and a higher one goes with a later round. */
  default boolean misnumbers(Statement.Held one, Statement.Held other) {
    return one.index() == other.index()
        ? one.index() > 0 && !one.equals(other)
        : one.isLock() == other.isLock()
            && one.index() < other.index()
            && one.round() >= other.round();
  }

  /**
   * (d): a later round shows an older certificate of the same kind. A NewView may be sent late, to
   * help others into a view that its signer is past.
   */
  default boolean isStale(Statement earlier, Statement later) {
    return earlier.act().kind() != Act.Kind.NEW_VIEW
        && earlier.shown().isLock() == later.shown().isLock()
        && earlier.act().round() < later.act().round()
        && later.shown().index() < earlier.shown().index();
  }
}

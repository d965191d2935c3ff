package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.internal.Quorum;
import io.vavr.collection.List;
import io.vavr.collection.TreeSet;

/**
 * A quorum of precommits of one round, for anything. It is gossiped in place of the single votes,
 * so that a faulty replica cannot make the others hold or pass on votes without end.
 */
public record RoundEnd(int height, int round, List<Vote> precommits) implements InnerMessage {
  boolean isValid(Execution execution) {
    return round >= 0
        && round < Integer.MAX_VALUE
        && precommits.size() <= execution.committee().members().size()
        && Quorum.isHeldBy(TreeSet.ofAll(precommits.map(Vote::signer)), execution)
        && precommits.forAll(
            vote ->
                vote.ballot().kind() == Ballot.Kind.PRECOMMIT
                    && vote.ballot().height() == height
                    && vote.ballot().round() == round
                    && vote.isAuthentic(execution));
  }
}

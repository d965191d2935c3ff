package dev.unfork.properties.internal.protocols.inner.conformance;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the Java's ledger makes of all the votes of a run, as module ShownVotes shows it. */
record Outcome(VotingAdversary adversary) {
  TlaValue of(int votes) {
    List<InnerMessage> decisions =
        adversary.decisions().stream()
            .filter(decision -> !empty().receive(decision).broadcast().isEmpty())
            .toList();
    return struct("proofs", proofs())
        .with("votes", votes)
        .with("decided", blocksOf(decisions))
        .with("convicting", convicting(decisions));
  }

  /** The pairs of ballots that convict a member who has signed both. */
  private TlaValue proofs() {
    Signer culprit = adversary.members.faultyKeys().get(0);
    Map<TlaValue, InnerMessage> votes = new LinkedHashMap<>();
    adversary.overheard.forEach(ballot -> votes.put(ballot, adversary.vote(ballot, culprit)));
    List<TlaValue> pairs = new ArrayList<>();
    for (Map.Entry<TlaValue, InnerMessage> one : votes.entrySet()) {
      for (Map.Entry<TlaValue, InnerMessage> other : votes.entrySet()) {
        InnerMessage proof = adversary.proof(one.getValue(), other.getValue());
        if (empty().receive(proof).next().guilty().contains(culprit.id())) {
          pairs.add(Terms.set(List.of(one.getKey(), other.getKey())));
        }
      }
    }
    return Terms.set(pairs);
  }

  /** The pairs of blocks of which any two decisions convict, in either order. */
  private TlaValue convicting(List<InnerMessage> decisions) {
    List<TlaValue> convicting = new ArrayList<>();
    List<TlaValue> failing = new ArrayList<>();
    for (InnerMessage one : decisions) {
      for (InnerMessage other : decisions) {
        List<InnerMessage> both = List.of(one, other);
        (convicts(both) ? convicting : failing).add(blocksOf(both));
      }
    }
    convicting.removeAll(failing);
    return Terms.set(convicting);
  }

  private boolean convicts(List<InnerMessage> messages) {
    Ledger ledger = empty();
    for (Deque<InnerMessage> due = new ArrayDeque<>(messages); !due.isEmpty(); ) {
      Reaction<Ledger> reaction = ledger.receive(due.remove());
      ledger = reaction.next();
      reaction.broadcast().forEach(due::add);
    }
    Committee committee = adversary.members.execution().committee();
    return ledger.forked()
        && ledger.guilty().forAll(adversary.members.faulty()::contains)
        && Resilience.THIRDS
            .consistency()
            .isReachedBy(committee.stakeOf(ledger.guilty()), committee.totalStake());
  }

  TlaValue blocksOf(List<InnerMessage> messages) {
    return Terms.set(messages.stream().flatMap(one -> adversary.decidedBy(one).stream()).toList());
  }

  private Ledger empty() {
    return adversary.protocol.ledger(adversary.members.execution());
  }
}

package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.wrapper.Message;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The scripted protocol's ideal part. It certifies what the adversary asks, unless that would break
 * accountability, and keeps the protocol live where that is promised.
 */
final class Referee {
  private final Setup setup;
  private final Signer key;
  private final Map<Integer, List<Scripted.Certificate>> issued = new HashMap<>();

  /** A referee with its own key. */
  Referee(Setup setup, Signer key) {
    this.setup = setup;
    this.key = key;
  }

  Optional<Message> certify(Execution execution, Log log, Iterable<PartyId> asked) {
    Committee members = execution.committee();
    io.vavr.collection.SortedSet<PartyId> backers = members.members().retainAll(asked);
    List<Scripted.Certificate> earlier =
        issued.computeIfAbsent(execution.number(), r -> new ArrayList<>());
    for (Scripted.Certificate other : earlier) {
      io.vavr.collection.Set<PartyId> both = backers.retainAll(other.backers());
      boolean accountable =
          both.forAll(setup.faulty()::contains)
              && setup.rhoC().isReachedBy(members.stakeOf(both), members.totalStake());
      if (!accountable && !other.log().isCompatibleWith(log)) {
        return Optional.empty();
      }
    }
    Scripted.Certificate certificate = Scripted.Certificate.sign(execution, log, backers, key);
    earlier.add(certificate);
    return Optional.of(new Message.Inner(execution.number(), certificate));
  }

  /** A certificate for what all correct parties have requested, if liveness calls for one. */
  Optional<Message> progress(ExecutionKnowledge known) {
    Execution execution = known.execution;
    if (known.requests.isEmpty()
        || !known.recoveryBegan.isEmpty()
        || !setup.faultyBelow(execution.chain().resilience().liveness(), execution.committee())) {
      return Optional.empty();
    }
    Seq<Transaction> agreed = known.requests.takeAgreed(setup.correct());
    Log longest =
        issued.getOrDefault(execution.number(), List.of()).stream()
            .map(Scripted.Certificate::log)
            .max(Comparator.comparingInt(Log::length))
            .orElse(execution.genesis());
    Log extended = longest.appendAll(agreed.removeAll(longest.transactions()));
    return extended.equals(longest)
        ? Optional.empty()
        : certify(execution, extended, execution.committee().members());
  }
}

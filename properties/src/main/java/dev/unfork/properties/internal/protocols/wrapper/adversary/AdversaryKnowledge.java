package dev.unfork.properties.internal.protocols.wrapper.adversary;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.tendermint.internal.Vote;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** What the adversary has learnt from the outputs of the correct parties. */
final class AdversaryKnowledge {
  /** What it knows of one execution and of the recovery from it. */
  static final class Dossier {
    final Execution execution;
    final long started;
    final Map<PartyId, Long> recoveryBegan = new HashMap<>();
    final SortedSet<PartyId> guilty = new TreeSet<>();
    final SortedMap<PartyId, Message.Genesis> claims = new TreeMap<>();
    final Map<Proposal, Signatures> votes = new LinkedHashMap<>();
    final Map<Resolution, Signatures> finishVotes = new LinkedHashMap<>();
    final Map<Transaction, Set<PartyId>> requests = new LinkedHashMap<>();
    final Map<PartyId, Vote> innerVotes = new TreeMap<>();

    Dossier(Execution execution, long started) {
      this.execution = execution;
      this.started = started;
    }

    /** The genesis, and then those transactions of the branch that it lacks. */
    Log onGenesis(List<String> branch) {
      Log genesis = execution.genesis();
      return genesis.appendAll(
          io.vavr.collection.List.ofAll(branch)
              .map(Transaction::new)
              .removeAll(genesis.transactions()));
    }
  }

  private final List<Dossier> dossiers = new ArrayList<>();
  private final Map<PartyId, Integer> executionOf = new HashMap<>();

  AdversaryKnowledge(Execution first) {
    dossiers.add(new Dossier(first, 0));
  }

  Optional<Dossier> after(int restarts) {
    return restarts >= 0 && restarts < dossiers.size()
        ? Optional.of(dossiers.get(restarts))
        : Optional.empty();
  }

  Dossier latest() {
    return dossiers.get(dossiers.size() - 1);
  }

  boolean isIn(PartyId party, Dossier dossier) {
    return executionOf.getOrDefault(party, 1) == dossier.execution.number();
  }

  /** When the party began the recovery that it is still in. */
  Optional<Long> recoveringSince(PartyId party, Dossier dossier) {
    return isIn(party, dossier)
        ? Optional.ofNullable(dossier.recoveryBegan.get(party))
        : Optional.empty();
  }

  void event(long time, PartyId party, Event event) {
    if (event instanceof Event.RecoveryBegan began) {
      Dossier dossier = dossiers.get(began.execution() - 1);
      dossier.recoveryBegan.put(party, time);
      began.guilty().forEach(dossier.guilty::add);
    } else if (event instanceof Event.Restarted restarted) {
      executionOf.put(party, restarted.execution());
      if (restarted.execution() > dossiers.size()) {
        dossiers.add(
            new Dossier(
                latest().execution.next(restarted.committee(), restarted.genesis()), time + 1));
      }
    }
  }

  void sent(PartyId party, Message message) {
    after(message.execution() - 1).ifPresent(dossier -> file(dossier, party, message));
  }

  private static void file(Dossier dossier, PartyId party, Message message) {
    if (message instanceof Message.Genesis claim && claim.signer().equals(party)) {
      dossier.claims.put(party, claim);
    } else if (message instanceof Message.Votes votes) {
      dossier.votes.merge(votes.proposal(), votes.signatures(), Signatures::and);
    } else if (message instanceof Message.FinishVotes votes) {
      dossier.finishVotes.merge(votes.resolution(), votes.signatures(), Signatures::and);
    } else if (message instanceof Message.Inner inner) {
      if (inner.payload() instanceof Scripted.Request request) {
        dossier.requests.computeIfAbsent(request.transaction(), tx -> new HashSet<>()).add(party);
      } else if (inner.payload() instanceof Vote vote) {
        dossier.innerVotes.put(party, vote);
      }
    }
  }
}

package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.tendermint.internal.Vote;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.properties.internal.engine.network.Requests;
import io.vavr.collection.Vector;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** What the adversary has seen of one execution and of the recovery from it. */
final class ExecutionKnowledge {
  final Execution execution;

  final Map<PartyId, Long> recoveryBegan = new HashMap<>();
  final SortedSet<PartyId> guilty = new TreeSet<>();
  final SortedMap<PartyId, Message.Genesis> claims = new TreeMap<>();
  final Map<Proposal, Signatures> votes = new LinkedHashMap<>();
  final Map<Resolution, Signatures> finishVotes = new LinkedHashMap<>();
  final Requests requests = new Requests();
  final Map<PartyId, Vote> innerVotes = new TreeMap<>();

  ExecutionKnowledge(Execution execution) {
    this.execution = execution;
  }

  /** The genesis, and then those transactions of the branch that it lacks. */
  Log onGenesis(List<String> branch) {
    Log genesis = execution.genesis();
    return genesis.appendAll(
        Vector.ofAll(branch).map(Transaction::new).removeAll(genesis.transactions()));
  }

  void overhear(PartyId party, Message message) {
    if (message instanceof Message.Genesis claim && claim.signer().equals(party)) {
      claims.put(party, claim);
    } else if (message instanceof Message.Votes more) {
      votes.merge(more.proposal(), more.signatures(), Signatures::and);
    } else if (message instanceof Message.FinishVotes more) {
      finishVotes.merge(more.resolution(), more.signatures(), Signatures::and);
    } else if (message instanceof Message.Inner inner) {
      if (inner.payload() instanceof Scripted.Request request) {
        requests.add(party, request.transaction());
      } else if (inner.payload() instanceof Vote vote) {
        innerVotes.put(party, vote);
      }
    }
  }
}

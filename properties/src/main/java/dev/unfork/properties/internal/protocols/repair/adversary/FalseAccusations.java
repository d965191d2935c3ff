package dev.unfork.properties.internal.protocols.repair.adversary;

import dev.unfork.impl.chained.Act;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.detection.internal.openbox.IndexedLocks;
import dev.unfork.impl.detection.internal.openbox.OpenBoxProof;
import dev.unfork.impl.detection.internal.openbox.Statement;
import dev.unfork.impl.hotstuff.internal.Ballot.Phase;
import dev.unfork.impl.hotstuff.internal.ProofOfGuilt;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.tendermint.internal.Ballot;
import dev.unfork.impl.tendermint.internal.Evidence;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.protocols.repair.cluster.Cluster;
import dev.unfork.properties.internal.protocols.repair.cluster.ScriptedChain;
import dev.unfork.properties.internal.protocols.repair.plan.Setup;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Accusations that the faulty make up, from their own keys and from all that has been sent. */
final class FalseAccusations {
  private static final int MOST_READ = 150;
  private static final int MOST_PAIRED = 10;

  private final Cluster cluster;
  private final List<Signer> keys;
  private final List<Message.Inner> overheard = new ArrayList<>();
  private final Map<PartyId, Set<String>> abandoned = new HashMap<>();

  FalseAccusations(Cluster cluster, List<Signer> keys) {
    this.cluster = cluster;
    this.keys = keys;
  }

  void noteShift(PartyId party, Log from, Log to) {
    from.after(from.commonPrefix(to).length())
        .forEach(
            name -> abandoned.computeIfAbsent(party, p -> new HashSet<>()).add(name.payload()));
  }

  void overhear(Message.Inner message) {
    if (overheard.isEmpty() || overheard.get(overheard.size() - 1) != message) {
      overheard.add(message);
    }
  }

  /**
   * A genuine proof against a faulty replica in a real protocol: two votes in a round that nobody
   * gets to.
   */
  Accusation confession(Signer key) {
    Execution execution = cluster.execution(Log.empty());
    List<Option<Digest>> blocks =
        List.of(Option.some(Log.of("x").digest()), Option.some(Log.of("y").digest()));
    int round = Limits.TIME;
    InnerMessage proof;
    if (cluster.setup().detector() == Setup.Detector.OPEN) {
      List<Statement> both =
          blocks.stream()
              .map(
                  block ->
                      invent(
                          Statement.scopeOf(execution),
                          new Act(key.id(), Act.Kind.PREPARE, 1, round, block, 0),
                          key))
              .toList();
      proof = new OpenBoxProof(both.get(0), both.get(1));
    } else if (cluster.setup().inner() == Setup.Inner.TENDERMINT) {
      List<dev.unfork.impl.tendermint.internal.Vote> both =
          blocks.stream()
              .map(
                  block ->
                      new Ballot(Ballot.Kind.PREVOTE, 1, round, block, -1).sign(execution, key))
              .toList();
      proof = new Evidence(both.get(0), both.get(1));
    } else {
      List<dev.unfork.impl.hotstuff.internal.Vote> both =
          blocks.stream()
              .map(
                  block ->
                      new dev.unfork.impl.hotstuff.internal.Ballot(
                              Phase.PREPARE, round, 0, block.get())
                          .sign(execution, key))
              .toList();
      proof = new ProofOfGuilt(both.get(0), both.get(1));
    }
    return new Accusation(key.id(), Log.empty(), proof);
  }

  /** Accusations against the correct. */
  List<Accusation> frames() {
    List<Accusation> all = new ArrayList<>();
    for (PartyId victim : cluster.setup().correct()) {
      all.add(
          new Accusation(
              victim,
              Log.empty(),
              ScriptedChain.Verdict.sign(cluster.execution(Log.empty()), victim, keys.get(0))));
      if (cluster.setup().inner() != Setup.Inner.SCRIPTED) {
        all.add(new Accusation(victim, Log.empty(), confession(keys.get(0)).proof()));
        all.addAll(pairsOfVotes(victim));
      }
    }
    if (cluster.repair().inner() instanceof IndexedLocks detector) {
      all.addAll(pairsOfStatements(detector));
    }
    return all;
  }

  private List<Accusation> pairsOfVotes(PartyId victim) {
    List<Message.Inner> votes =
        overheard.stream()
            .filter(
                message ->
                    message.payload() instanceof dev.unfork.impl.tendermint.internal.Vote one
                            && one.signer().equals(victim)
                        || message.payload() instanceof dev.unfork.impl.hotstuff.internal.Vote other
                            && other.signer().equals(victim))
            .toList();
    List<Message.Inner> last = votes.subList(Math.max(0, votes.size() - MOST_PAIRED), votes.size());
    List<Accusation> pairs = new ArrayList<>();
    for (Message.Inner first : last) {
      for (Message.Inner second : last) {
        InnerMessage proof =
            first.payload() instanceof dev.unfork.impl.tendermint.internal.Vote vote
                ? new Evidence(vote, (dev.unfork.impl.tendermint.internal.Vote) second.payload())
                : new ProofOfGuilt(
                    (dev.unfork.impl.hotstuff.internal.Vote) first.payload(),
                    (dev.unfork.impl.hotstuff.internal.Vote) second.payload());
        pairs.add(new Accusation(victim, first.execution(), proof));
      }
    }
    return pairs;
  }

  // The adversary knows the rules, so it tries every pair and sends one that would stick.
  private List<Accusation> pairsOfStatements(IndexedLocks detector) {
    Map<Statement, Execution> genuine = new LinkedHashMap<>();
    Map<Execution, Log> roots = new HashMap<>();
    Map<Log, Execution> executions = new HashMap<>();
    int stride = overheard.size() / (4 * MOST_READ) + 1;
    for (int k = 0; k < overheard.size() && genuine.size() < MOST_READ; k += stride) {
      Message.Inner message = overheard.get(k);
      if (message.payload() instanceof AnnotatedMessage testified
          && !testified.statements().isEmpty()) {
        Execution execution = executions.computeIfAbsent(message.execution(), cluster::execution);
        roots.put(execution, message.execution());
        genuine.put(testified.statements().head(), execution);
      }
    }
    for (Map.Entry<Statement, Execution> entry : genuine.entrySet()) {
      Statement first = entry.getKey();
      Act act = first.act();
      PartyId leader = detector.inner().leader(entry.getValue(), act.height(), act.round());
      // Rounds start afresh in each execution, so across them only a vote on an abandoned branch is
      // worth a try.
      boolean wasAbandoned =
          act.block()
              .exists(
                  block ->
                      abandoned.getOrDefault(act.signer(), Set.of()).contains(block.toString()));
      List<Statement> seconds = new ArrayList<>(genuine.keySet());
      int place = seconds.indexOf(first);
      seconds
          .subList(0, wasAbandoned ? place : seconds.size())
          .removeIf(other -> !other.scope().equals(first.scope()));
      seconds.add(
          invent(
              first.scope(),
              new Act(
                  keys.get(0).id(),
                  Act.Kind.PREPARE,
                  act.height(),
                  act.round(),
                  Option.some(Log.empty().digest()),
                  act.basis()),
              keys.get(0)));
      for (Statement second : seconds) {
        for (PartyId victim :
            detector.rules().blame(first, second, leader).removeAll(cluster.setup().faulty())) {
          return List.of(
              new Accusation(
                  victim,
                  roots.getOrDefault(entry.getValue(), Log.empty()),
                  new OpenBoxProof(first, second)));
        }
      }
    }
    return List.of();
  }

  private static Statement invent(Digest scope, Act act, Signer key) {
    return Statement.sign(scope, act, Statement.Held.none(true), key);
  }
}

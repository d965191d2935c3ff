package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.chained.Act;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Entry;
import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.detection.internal.openbox.IndexedLocks;
import dev.unfork.impl.detection.internal.openbox.OpenBoxProof;
import dev.unfork.impl.detection.internal.openbox.Statement;
import dev.unfork.impl.hotstuff.internal.Ballot.Phase;
import dev.unfork.impl.hotstuff.internal.ProofOfGuilt;
import dev.unfork.impl.hotstuff.internal.Vote;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.tendermint.internal.Ballot;
import dev.unfork.impl.tendermint.internal.Evidence;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.protocols.repair.ClosedBoxChain.Boxed;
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
   * A genuine proof against a faulty replica. In a real protocol, it is two votes in a round that
   * nobody gets to, or a wrong step.
   */
  Accusation confession(Signer key) {
    if (cluster.setup().inner() == Setup.Inner.SCRIPTED) {
      return cluster.verdict(key.id());
    } else if (cluster.repair().inner() instanceof ClosedBoxChain detector) {
      Execution first = cluster.execution(Log.empty());
      Entry<InnerMessage> wrong = HistoryAdversary.wrongStep(detector.verifier(first), key);
      Dispatch<InnerMessage> proof = new Dispatch.Proof<>(io.vavr.collection.List.of(wrong));
      return new Accusation(key.id(), Log.empty(), Boxed.in(first, proof));
    }
    Digest one = Log.of("x").digest();
    Digest other = Log.of("y").digest();
    InnerMessage proof =
        cluster.setup().detector() == Setup.Detector.OPEN
            ? new OpenBoxProof(lateStatement(one, key), lateStatement(other, key))
            : pair(lateVote(one, key), lateVote(other, key));
    return new Accusation(key.id(), Log.empty(), proof);
  }

  private Statement lateStatement(Digest block, Signer key) {
    Act act = new Act(key.id(), Act.Kind.PREPARE, 1, Limits.TIME, Option.some(block), 0);
    return invent(Statement.scopeOf(cluster.execution(Log.empty())), act, key);
  }

  private InnerMessage lateVote(Digest block, Signer key) {
    Execution execution = cluster.execution(Log.empty());
    return cluster.setup().inner() == Setup.Inner.TENDERMINT
        ? new Ballot(Ballot.Kind.PREVOTE, 1, Limits.TIME, Option.some(block), -1)
            .sign(execution, key)
        : new dev.unfork.impl.hotstuff.internal.Ballot(Phase.PREPARE, Limits.TIME, 0, block)
            .sign(execution, key);
  }

  /** Two votes of either real protocol, as its proof of guilt. */
  private static InnerMessage pair(InnerMessage first, InnerMessage second) {
    return first instanceof Vote vote
        ? new ProofOfGuilt(vote, (Vote) second)
        : new Evidence(
            (dev.unfork.impl.tendermint.internal.Vote) first,
            (dev.unfork.impl.tendermint.internal.Vote) second);
  }

  /** Accusations against the correct. */
  List<Accusation> frames() {
    List<Accusation> all = new ArrayList<>();
    for (PartyId victim : cluster.setup().correct()) {
      InnerMessage verdict =
          ScriptedChain.Verdict.sign(cluster.execution(Log.empty()), victim, keys.get(0));
      all.add(new Accusation(victim, Log.empty(), verdict));
      if (cluster.setup().inner() != Setup.Inner.SCRIPTED) {
        all.add(new Accusation(victim, Log.empty(), confession(keys.get(0)).proof()));
        all.addAll(pairsOfVotes(victim));
        all.addAll(partsOfHistory(victim));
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
                        || message.payload() instanceof Vote other && other.signer().equals(victim))
            .toList();
    List<Message.Inner> last = votes.subList(Math.max(0, votes.size() - MOST_PAIRED), votes.size());
    List<Accusation> pairs = new ArrayList<>();
    for (Message.Inner first : last) {
      for (Message.Inner second : last) {
        pairs.add(
            new Accusation(victim, first.execution(), pair(first.payload(), second.payload())));
      }
    }
    return pairs;
  }

  /** Of the first execution; and all of it, as if its machine had started from something else. */
  private List<Accusation> partsOfHistory(PartyId victim) {
    io.vavr.collection.List<Entry<InnerMessage>> history = io.vavr.collection.List.empty();
    for (Message.Inner message : overheard) {
      if (message.execution().length() == 0
          && message.payload() instanceof Boxed boxed
          && boxed.dispatch() instanceof Dispatch.History<InnerMessage> sent) {
        history =
            history.appendAll(
                sent.entries().takeRight(1).filter(entry -> entry.signer().equals(victim)));
      }
    }
    if (history.isEmpty()) {
      return List.of();
    }
    Execution first = cluster.execution(Log.empty());
    history = history.distinctBy(Entry::number).sortBy(Entry::number);
    Dispatch<InnerMessage> whole = new Dispatch.Proof<>(history);
    return HistoryAdversary.frames(history)
        .map(part -> Boxed.in(first, new Dispatch.Proof<>(part)))
        .append(new Boxed(first.committee().members(), Log.of("x"), whole))
        .append(new Boxed(io.vavr.collection.TreeSet.of(victim), Log.empty(), whole))
        .map(proof -> new Accusation(victim, Log.empty(), proof))
        .toJavaList();
  }

  // The adversary knows the rules, so it tries every pair and sends one that would stick.
  private List<Accusation> pairsOfStatements(IndexedLocks detector) {
    Map<Statement, Execution> genuine = new LinkedHashMap<>();
    Map<Execution, Log> roots = new HashMap<>();
    Map<Log, Execution> executions = new HashMap<>();
    int stride = overheard.size() / (4 * MOST_READ) + 1;
    for (int k = 0; k < overheard.size() && genuine.size() < MOST_READ; k += stride) {
      Message.Inner message = overheard.get(k);
      if (message.payload() instanceof AnnotatedMessage annotated
          && !annotated.statements().isEmpty()) {
        Execution execution = executions.computeIfAbsent(message.execution(), cluster::execution);
        roots.put(execution, message.execution());
        genuine.put(annotated.statements().head(), execution);
      }
    }
    Signer key = keys.get(0);
    Option<Digest> empty = Option.some(Log.empty().digest());
    for (Map.Entry<Statement, Execution> entry : genuine.entrySet()) {
      Statement first = entry.getKey();
      Act act = first.act();
      PartyId leader = detector.inner().leader(entry.getValue(), act.height(), act.round());
      // Rounds start afresh in each execution, so across them only a vote on an abandoned branch is
      // worth a try.
      Set<String> left = abandoned.getOrDefault(act.signer(), Set.of());
      boolean wasAbandoned = act.block().exists(block -> left.contains(block.toString()));
      List<Statement> seconds = new ArrayList<>(genuine.keySet());
      int place = seconds.indexOf(first);
      seconds
          .subList(0, wasAbandoned ? place : seconds.size())
          .removeIf(other -> !other.scope().equals(first.scope()));
      Act rival =
          new Act(key.id(), Act.Kind.PREPARE, act.height(), act.round(), empty, act.basis());
      seconds.add(invent(first.scope(), rival, key));
      for (Statement second : seconds) {
        for (PartyId victim :
            detector.rules().blame(first, second, leader).removeAll(cluster.setup().faulty())) {
          Log root = roots.getOrDefault(entry.getValue(), Log.empty());
          return List.of(new Accusation(victim, root, new OpenBoxProof(first, second)));
        }
      }
    }
    return List.of();
  }

  private static Statement invent(Digest scope, Act act, Signer key) {
    return Statement.sign(scope, act, Statement.Held.none(true), key);
  }
}

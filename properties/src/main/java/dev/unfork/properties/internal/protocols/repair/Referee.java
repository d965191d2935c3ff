package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.internal.Block;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.properties.internal.engine.network.Requests;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The scripted protocol's ideal part. It certifies what the adversary asks, unless that would break
 * accountability or too few replicas have joined, and keeps the protocol live where that is
 * promised.
 */
final class Referee {
  /** One execution. */
  private record ExecutionState(
      Block root,
      Execution execution,
      Set<PartyId> joined,
      Requests requests,
      List<Scripted.Certificate> issued) {
    ExecutionState(Block root, Execution execution) {
      this(root, execution, new HashSet<>(), new Requests(), new ArrayList<>());
    }
  }

  /** A certificate, and the branch that it commits. */
  record Issued(Message message, Log branch) {}

  private final Cluster cluster;
  private final Setup setup;
  private final Map<Log, ExecutionState> executions = new HashMap<>();
  private final Map<PartyId, Log> current = new HashMap<>();
  private final Map<PartyId, Log> tips = new HashMap<>();
  private final Map<Log, Block> blocks = new HashMap<>();

  Referee(Cluster cluster) {
    this.cluster = cluster;
    this.setup = cluster.setup();
    blocks.put(Log.empty(), Block.GENESIS);
    ExecutionState first = new ExecutionState(Block.GENESIS, cluster.execution(Log.empty()));
    first.joined.addAll(setup.correct());
    executions.put(Log.empty(), first);
    setup.correct().forEach(party -> current.put(party, Log.empty()));
  }

  /** A block that it has certified, or that declares faults before one. */
  Optional<Block> block(Log branch) {
    return Optional.ofNullable(blocks.get(branch));
  }

  void see(PartyId party, Event event) {
    if (event instanceof Event.Committed committed) {
      tips.put(party, committed.branch());
    } else if (event instanceof Event.Joined joined) {
      Log root = joined.execution();
      block(root)
          .or(() -> block(root.take(root.length() - 1)).map(parent -> declaration(parent, joined)))
          .ifPresent(block -> join(party, block));
    }
  }

  private Block declaration(Block parent, Event.Joined joined) {
    return parent.then(
        new Link.Declaration(
            joined.expelled().removeAll(parent.expelled()).toList().map(cluster::verdict)));
  }

  void hear(PartyId party, Log root, Transaction request) {
    state(root).requests.add(party, request);
  }

  Option<Issued> certify(Move.Certify move, List<PartyId> backers) {
    ExecutionState state = state(current.getOrDefault(move.like(), Log.empty()));
    Log base = head(move.like(), state);
    Log log = base.take(Math.max(state.root.log().length(), base.length() - move.back()));
    for (int k = 1; k <= move.blocks(); k++) {
      log = log.append(new Transaction(move.name() + k));
    }
    return hasQuorum(state, state.joined.size(), true)
        ? certify(state, log, backers)
        : Option.none();
  }

  /** A certificate for what all correct replicas request in the execution that they all run. */
  Option<Issued> progress() {
    PartyId first = setup.correct().get(0);
    ExecutionState state = state(current.getOrDefault(first, Log.empty()));
    if (state.requests.isEmpty()
        || Set.copyOf(current.values()).size() > 1
        || !hasQuorum(state, current.size(), !setup.silent())) {
      return Option.none();
    }
    Seq<Transaction> agreed = state.requests.takeAgreed(current.keySet());
    Log log = head(first, state);
    for (Scripted.Certificate issued : state.issued) {
      log = log.isPrefixOf(issued.log()) ? issued.log() : log;
    }
    Log extended = log.appendAll(agreed.removeAll(log.transactions()));
    return agreed.isEmpty() ? Option.none() : certify(state, extended, setup.faulty());
  }

  private Option<Issued> certify(ExecutionState state, Log log, List<PartyId> asked) {
    Committee members = state.execution.committee();
    io.vavr.collection.SortedSet<PartyId> backers = members.members().retainAll(asked);
    for (Scripted.Certificate other : state.issued) {
      boolean accountable = 3L * backers.retainAll(other.backers()).size() >= members.totalStake();
      if (!accountable && !other.log().isCompatibleWith(log)) {
        return Option.none();
      }
    }
    Scripted.Certificate certificate =
        Scripted.Certificate.sign(state.execution, log, backers, cluster.refereeKey());
    state.issued.add(certificate);
    Block block = state.root;
    int genesis = block.log().length();
    for (int length = genesis + 1; length <= log.length(); length++) {
      Certified link =
          new Certified(ScriptedChain.decision(log.take(length), genesis), certificate);
      block = block.then(new Link.Ordinary(link));
      blocks.putIfAbsent(block.branch(), block);
    }
    return Option.some(
        new Issued(new Message.Inner(state.root.branch(), certificate), block.branch()));
  }

  private boolean hasQuorum(ExecutionState state, int correct, boolean withFaulty) {
    Committee members = state.execution.committee();
    return correct + (withFaulty ? members.members().retainAll(setup.faulty()).size() : 0)
        >= Resilience.THIRDS.quorum(members.totalStake());
  }

  /** The log on which a replica builds in an execution. */
  private Log head(PartyId party, ExecutionState state) {
    return block(tips.getOrDefault(party, Log.empty()))
        .filter(tip -> tip.root().equals(state.root.branch()))
        .orElse(state.root)
        .log();
  }

  private void join(PartyId party, Block root) {
    Committee members = Committee.ofSize(setup.parties()).without(root.expelled());
    Execution execution = cluster.repair().execution(root.branch(), members, root.log());
    blocks.putIfAbsent(root.branch(), root);
    executions.putIfAbsent(root.branch(), new ExecutionState(root, execution));
    state(root.branch()).joined.add(party);
    current.put(party, root.branch());
  }

  // Only a variant that takes forged blocks gets to a root that is not known here.
  private ExecutionState state(Log root) {
    return Optional.ofNullable(executions.get(root))
        .orElseGet(() -> new ExecutionState(Block.GENESIS, cluster.execution(root)));
  }
}

package dev.unfork.properties.internal.protocols.repair.adversary;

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
import dev.unfork.properties.internal.protocols.repair.cluster.Cluster;
import dev.unfork.properties.internal.protocols.repair.cluster.ScriptedChain;
import dev.unfork.properties.internal.protocols.repair.plan.Move;
import dev.unfork.properties.internal.protocols.repair.plan.Setup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
  private record Sitting(
      Block root,
      Execution execution,
      Set<PartyId> joined,
      Map<Transaction, Set<PartyId>> requests,
      List<Scripted.Certificate> issued) {}

  /** A certificate, and the branch that it commits. */
  record Ruling(Message message, Log branch) {}

  private final Cluster cluster;
  private final Setup setup;
  private final Map<Log, Sitting> sittings = new HashMap<>();
  private final Map<PartyId, Log> current = new HashMap<>();
  private final Map<PartyId, Log> tips = new HashMap<>();
  private final Map<Log, Block> blocks = new HashMap<>();

  Referee(Cluster cluster) {
    this.cluster = cluster;
    this.setup = cluster.setup();
    blocks.put(Log.empty(), Block.GENESIS);
    sittings.put(
        Log.empty(),
        new Sitting(
            Block.GENESIS,
            cluster.execution(Log.empty()),
            new HashSet<>(setup.correct()),
            new LinkedHashMap<>(),
            new ArrayList<>()));
    for (PartyId party : setup.correct()) {
      current.put(party, Log.empty());
    }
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
          .or(
              () ->
                  block(root.take(root.length() - 1))
                      .map(
                          parent ->
                              parent.then(
                                  new Link.Declaration(
                                      joined
                                          .expelled()
                                          .removeAll(parent.expelled())
                                          .toList()
                                          .map(cluster::verdict)))))
          .ifPresent(block -> join(party, block));
    }
  }

  void hear(PartyId party, Log root, Transaction request) {
    sitting(root).requests.computeIfAbsent(request, r -> new HashSet<>()).add(party);
  }

  Optional<Ruling> certify(Move.Certify move, List<PartyId> backers) {
    Sitting sitting = sitting(current.getOrDefault(move.like(), Log.empty()));
    Log base = head(move.like(), sitting);
    Log log = base.take(Math.max(sitting.root.log().length(), base.length() - move.back()));
    for (int k = 1; k <= move.blocks(); k++) {
      log = log.append(new Transaction(move.name() + k));
    }
    return hasQuorum(sitting, sitting.joined.size(), true)
        ? certify(sitting, log, backers)
        : Optional.empty();
  }

  /** A certificate for what all correct replicas request in the execution that they all run. */
  Optional<Ruling> progress() {
    PartyId first = setup.correct().get(0);
    Sitting sitting = sitting(current.getOrDefault(first, Log.empty()));
    List<Transaction> agreed = new ArrayList<>();
    sitting.requests.forEach(
        (request, askers) ->
            agreed.addAll(askers.size() == current.size() ? List.of(request) : List.of()));
    if (agreed.isEmpty()
        || Set.copyOf(current.values()).size() > 1
        || !hasQuorum(sitting, current.size(), !setup.silent())) {
      return Optional.empty();
    }
    agreed.forEach(sitting.requests::remove);
    Log log = head(first, sitting);
    for (Scripted.Certificate issued : sitting.issued) {
      log = log.isPrefixOf(issued.log()) ? issued.log() : log;
    }
    return certify(
        sitting,
        log.appendAll(io.vavr.collection.List.ofAll(agreed).removeAll(log.transactions())),
        setup.faulty());
  }

  private Optional<Ruling> certify(Sitting sitting, Log log, List<PartyId> asked) {
    Committee members = sitting.execution.committee();
    io.vavr.collection.SortedSet<PartyId> backers = members.members().retainAll(asked);
    if (sitting.issued.stream()
        .anyMatch(
            other ->
                !other.log().isCompatibleWith(log)
                    && 3L * backers.retainAll(other.backers()).size() < members.totalStake())) {
      return Optional.empty();
    }
    Scripted.Certificate certificate =
        Scripted.Certificate.sign(sitting.execution, log, backers, cluster.refereeKey());
    sitting.issued.add(certificate);
    Block block = sitting.root;
    int genesis = block.log().length();
    for (int length = genesis + 1; length <= log.length(); length++) {
      block =
          block.then(
              new Link.Ordinary(
                  new Certified(ScriptedChain.decision(log.take(length), genesis), certificate)));
      blocks.putIfAbsent(block.branch(), block);
    }
    return Optional.of(
        new Ruling(new Message.Inner(sitting.root.branch(), certificate), block.branch()));
  }

  private boolean hasQuorum(Sitting sitting, int correct, boolean withFaulty) {
    Committee members = sitting.execution.committee();
    return correct + (withFaulty ? members.members().retainAll(setup.faulty()).size() : 0)
        >= Resilience.THIRDS.quorum(members.totalStake());
  }

  /** The log on which a replica builds in an execution. */
  private Log head(PartyId party, Sitting sitting) {
    return block(tips.getOrDefault(party, Log.empty()))
        .filter(tip -> tip.root().equals(sitting.root.branch()))
        .orElse(sitting.root)
        .log();
  }

  private void join(PartyId party, Block root) {
    Execution execution =
        cluster
            .repair()
            .execution(
                root.branch(),
                Committee.ofSize(setup.parties()).without(root.expelled()),
                root.log());
    blocks.putIfAbsent(root.branch(), root);
    sittings
        .computeIfAbsent(
            root.branch(),
            r ->
                new Sitting(
                    root, execution, new HashSet<>(), new LinkedHashMap<>(), new ArrayList<>()))
        .joined
        .add(party);
    current.put(party, root.branch());
  }

  // Only a variant that takes forged blocks gets to a root that is not known here.
  private Sitting sitting(Log root) {
    return Optional.ofNullable(sittings.get(root))
        .orElseGet(
            () ->
                new Sitting(
                    Block.GENESIS,
                    cluster.execution(root),
                    new HashSet<>(),
                    new HashMap<>(),
                    new ArrayList<>()));
  }
}

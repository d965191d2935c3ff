package dev.unfork.properties.internal.protocols.repair.conformance;

import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Vote;
import dev.unfork.impl.repair.internal.Block;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.protocols.repair.cluster.Cluster;
import dev.unfork.properties.internal.protocols.repair.cluster.ScriptedChain;
import dev.unfork.properties.internal.protocols.repair.plan.Move;
import dev.unfork.properties.internal.protocols.repair.plan.Setup;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Gives the Java replicas what a behaviour's replicas receive. They must then take the same steps.
 */
final class Replayer {
  private static final String PREFIX = "b";

  private final Cluster cluster;
  private final Recorder recorder;
  private int serial;

  Replayer(TlaValue parameters, Optional<Variant> variant) {
    Setup setup =
        new Setup(
            parameters.get("parties").asInt(),
            Terms.parties(parameters.get("faulty")),
            parameters.get("mostFaulty").asInt(),
            Setup.Inner.SCRIPTED,
            Setup.Detector.CERTIFICATES,
            Move.BLOCKS,
            false,
            Scheme.IDEAL);
    this.cluster = Cluster.of(setup, 1, variant);
    this.recorder =
        new Recorder(cluster, block -> Integer.parseInt(block.name().substring(PREFIX.length())));
  }

  Optional<String> replay(List<TlaValue> steps) {
    Deque<TlaValue> taken = new ArrayDeque<>();
    for (int index = 0; index < steps.size(); index++) {
      TlaValue step = steps.get(index);
      TlaValue java = taken.isEmpty() ? TlaValue.of("no step") : taken.remove();
      if (!(java instanceof TlaValue.Struct)) {
        if (step.get("by").asInt() == 0) {
          continue;
        } else if ("Receive".equals(Steps.action(step))) {
          taken.addAll(receive(step));
          java = taken.remove();
        }
      }
      Optional<String> difference = Steps.difference(index, step, java);
      if (difference.isPresent()) {
        return difference;
      }
    }
    return !steps.isEmpty() && "Settle".equals(Steps.action(steps.get(steps.size() - 1)))
        ? Optional.empty()
        : Optional.of("the behaviour ends before it has settled");
  }

  /** The reception as the Java has taken it, and the steps that follow. */
  private List<TlaValue> receive(TlaValue step) {
    PartyId party = Terms.party(step.get("by"));
    List<PartyId> peers =
        cluster.setup().correct().stream().filter(peer -> !peer.equals(party)).toList();
    List<io.vavr.collection.List<Block>> all =
        step.get("blocks").elements().stream().map(this::chain).toList();
    List<io.vavr.collection.List<Block>> leaves =
        all.stream()
            .filter(
                chain ->
                    all.stream()
                        .noneMatch(
                            other ->
                                other.size() > chain.size()
                                    && chain.last().branch().isPrefixOf(other.last().branch())))
            .toList();
    // A vote with such a marker endorses nothing, and only starts a retrieval.
    for (int k = 0; k < leaves.size(); k++) {
      status(party, peers.get(k), leaves.get(k).last().branch(), List.of());
    }
    recorder.input(0, party, new Input.Tick<>());
    recorder.steps().clear();
    for (int k = 0; k < leaves.size(); k++) {
      give(
          party,
          peers.get(k),
          new Message.Blocks(
              party, leaves.get(k).last().branch(), 0, leaves.get(k).flatMap(Block::link)));
    }
    Terms.parties(step.get("culprits"))
        .forEach(culprit -> give(party, peers.get(0), cluster.verdict(culprit)));
    status(
        party,
        peers.get(0),
        Log.empty(),
        step.get("messages").elements().stream().map(this::vote).toList());
    recorder.input(0, party, new Input.Tick<>());
    List<TlaValue> taken = new ArrayList<>(recorder.steps());
    // The Java keeps no vote that adds nothing, so a reception of just those is no step of its own.
    if (taken.isEmpty() || !"Receive".equals(Steps.action(taken.get(0)))) {
      taken.add(0, recorder.idle(party));
    }
    taken.set(0, ((TlaValue.Struct) taken.get(0)).with("messages", step.get("messages")));
    return taken;
  }

  private void status(PartyId party, PartyId peer, Log branch, List<Vote> support) {
    Vote vote =
        Vote.sign(cluster.repair().chain(), branch, Integer.MAX_VALUE, cluster.keys().signer(peer));
    give(party, peer, new Message.Status(++serial, vote, io.vavr.collection.List.ofAll(support)));
  }

  private void give(PartyId party, PartyId from, Message message) {
    recorder.input(0, party, new Input.Receive<>(from, message));
  }

  private Vote vote(TlaValue vote) {
    return Vote.sign(
        cluster.repair().chain(),
        chain(vote.get("block")).last().branch(),
        vote.get("marker").asInt(),
        cluster.keys().signer(Terms.party(vote.get("by"))));
  }

  /** The blocks from the genesis to this one. */
  private io.vavr.collection.List<Block> chain(TlaValue block) {
    io.vavr.collection.List<Block> chain = io.vavr.collection.List.of(Block.GENESIS);
    for (TlaValue link : block.elements()) {
      Block parent = chain.last();
      io.vavr.collection.List<PartyId> culprits =
          io.vavr.collection.List.ofAll(Terms.parties(link.get("expels")));
      Log log = parent.log().append(new Transaction(PREFIX + link.get("rank").asInt()));
      InnerMessage proof =
          Scripted.Certificate.sign(
              cluster.execution(parent.root()),
              log,
              io.vavr.collection.TreeSet.empty(),
              cluster.refereeKey());
      Decision decision =
          ScriptedChain.decision(log, parent.log().length() - parent.decision().height());
      chain =
          chain.append(
              parent.then(
                  culprits.isEmpty()
                      ? new Link.Ordinary(new Certified(decision, proof))
                      : new Link.Declaration(culprits.map(cluster::verdict))));
    }
    return chain;
  }
}

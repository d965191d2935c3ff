package dev.unfork.properties.internal.protocols.repair.conformance;

import dev.unfork.impl.chained.Certified;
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
import dev.unfork.properties.internal.engine.conformance.Replayer;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.protocols.repair.cluster.Cluster;
import dev.unfork.properties.internal.protocols.repair.cluster.ScriptedChain;
import io.vavr.collection.Seq;
import io.vavr.collection.TreeSet;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;

/** Gives the Java replicas what a behaviour's receive. They must then take the same steps. */
final class RepairReplayer implements Replayer {
  private static final String PREFIX = "b";

  private final Cluster cluster;
  private final Recorder recorder;
  private int serial;

  RepairReplayer(Cluster cluster) {
    this.cluster = cluster;
    this.recorder =
        new Recorder(cluster, block -> Integer.parseInt(block.name().substring(PREFIX.length())));
  }

  /** The reception as the Java has taken it, and the steps that follow. */
  @Override
  public List<TlaValue> take(List<TlaValue> steps) {
    TlaValue step = steps.get(0);
    if (!"Receive".equals(Steps.action(step))) {
      return List.of();
    }
    PartyId party = Terms.by(step);
    List<PartyId> peers =
        cluster.setup().correct().stream().filter(peer -> !peer.equals(party)).toList();
    Seq<Seq<Block>> all = Vector.ofAll(step.getAll("blocks")).map(this::chain);
    Seq<Seq<Block>> leaves = all.filter(chain -> !all.exists(other -> isBelow(chain, other)));
    // A vote with such a marker endorses nothing, and only starts a retrieval.
    for (int k = 0; k < leaves.size(); k++) {
      status(party, peers.get(k), leaves.get(k).last().branch(), List.of());
    }
    recorder.input(0, party, new Input.Tick<>());
    recorder.steps().clear();
    for (int k = 0; k < leaves.size(); k++) {
      io.vavr.collection.List<Link> links = leaves.get(k).flatMap(Block::link).toList();
      give(party, peers.get(k), new Message.Blocks(party, leaves.get(k).last().branch(), 0, links));
    }
    Terms.parties(step.get("culprits"))
        .forEach(culprit -> give(party, peers.get(0), cluster.verdict(culprit)));
    List<Vote> votes = step.getAll("messages").stream().map(this::vote).toList();
    status(party, peers.get(0), Log.empty(), votes);
    recorder.input(0, party, new Input.Tick<>());
    List<TlaValue> taken = new ArrayList<>(recorder.steps());
    // The Java keeps no vote that adds nothing, so a reception of just those is no step of its own.
    if (taken.isEmpty() || !"Receive".equals(Steps.action(taken.get(0)))) {
      taken.add(0, recorder.idle(party));
    }
    taken.set(0, ((TlaValue.Struct) taken.get(0)).with("messages", step.get("messages")));
    return taken;
  }

  private static boolean isBelow(Seq<Block> chain, Seq<Block> other) {
    return other.size() > chain.size() && chain.last().branch().isPrefixOf(other.last().branch());
  }

  private void status(PartyId party, PartyId peer, Log branch, List<Vote> support) {
    Vote vote = sign(peer, branch, Integer.MAX_VALUE);
    give(party, peer, new Message.Status(++serial, vote, io.vavr.collection.List.ofAll(support)));
  }

  private void give(PartyId party, PartyId from, Message message) {
    recorder.input(0, party, new Input.Receive<>(from, message));
  }

  private Vote vote(TlaValue vote) {
    return sign(Terms.by(vote), chain(vote.get("block")).last().branch(), vote.getInt("marker"));
  }

  private Vote sign(PartyId by, Log branch, int marker) {
    return Vote.sign(cluster.repair().chain(), branch, marker, cluster.keys().signer(by));
  }

  /** The blocks from the genesis to this one. */
  private Seq<Block> chain(TlaValue block) {
    return Vector.ofAll(block.elements())
        .scanLeft(Block.GENESIS, (parent, link) -> parent.then(link(parent, link)));
  }

  private Link link(Block parent, TlaValue link) {
    List<PartyId> culprits = Terms.parties(link.get("expels"));
    if (!culprits.isEmpty()) {
      return new Link.Declaration(io.vavr.collection.List.ofAll(culprits).map(cluster::verdict));
    }
    Log log = parent.log().append(new Transaction(PREFIX + link.getInt("rank")));
    InnerMessage proof =
        Scripted.Certificate.sign(
            cluster.execution(parent.root()), log, TreeSet.empty(), cluster.refereeKey());
    int shift = parent.log().length() - parent.decision().height();
    return new Link.Ordinary(new Certified(ScriptedChain.decision(log, shift), proof));
  }
}

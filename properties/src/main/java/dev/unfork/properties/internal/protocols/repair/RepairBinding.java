package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Vote;
import dev.unfork.impl.repair.internal.Algorithm;
import dev.unfork.impl.repair.internal.Block;
import dev.unfork.impl.repair.internal.Knowledge;
import dev.unfork.impl.repair.internal.State;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.sim.Observer;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;

/**
 * Writes down the steps of replicas as Repair shows them. They are given the inputs of a simulated
 * run, or what a behaviour's replicas receive, and must then take the behaviour's steps.
 */
final class RepairBinding extends Binding<RepairBinding.Copy> implements Observer<Message, Event> {
  /** What the specification already knows of one replica. */
  static final class Copy {
    private final Set<Log> known = new HashSet<>(Set.of(Log.empty()));
    private final Set<TlaValue> heard = new HashSet<>();
    private final Set<PartyId> guilty = new TreeSet<>();
    private State state;
    private TlaValue.Struct shown =
        struct("tip", GENESIS).with("marker", 0).with("strong", GENESIS).with("running", GENESIS);

    Copy(State state) {
      this.state = state;
    }
  }

  private static final TlaValue GENESIS = new TlaValue.Sequence(List.of());
  private static final String PREFIX = "b";

  private final Cluster cluster;
  private final ToIntFunction<Block> rank;
  private final Map<Log, List<TlaValue>> links = new HashMap<>(Map.of(Log.empty(), List.of()));
  private int serial;

  /** The rank of an ordinary block must follow the order of Ω*. */
  RepairBinding(Cluster cluster, ToIntFunction<Block> rank) {
    this.cluster = cluster;
    this.rank = rank;
  }

  /** A behaviour's blocks are named after their ranks. */
  static int rankInName(Block block) {
    return Integer.parseInt(block.name().substring(PREFIX.length()));
  }

  @Override
  protected Copy start(PartyId party) {
    return new Copy(cluster.start(party));
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    Copy copy = party(party);
    if (input instanceof Input.Tick) {
      receive(party, copy, Algorithm.receive(copy.state).knowledge());
    }
    Step<Message, Event> step = copy.state.step(input);
    copy.state = (State) step.next();
    for (Event event : step.events()) {
      if (event instanceof Event.Committed tip) {
        Vote vote =
            step.broadcast()
                .filter(Message.Status.class::isInstance)
                .map(sent -> ((Message.Status) sent).vote())
                .find(sent -> sent.branch().equals(tip.branch()))
                .get();
        copy.shown = copy.shown.with("tip", value(tip.branch())).with("marker", vote.marker());
        recorded.add(step("Select", party, copy));
      } else if (event instanceof Event.StronglyCommitted strong) {
        copy.shown = copy.shown.with("strong", value(strong.branch()));
        recorded.add(step("StrongCommit", party, copy));
      } else if (event instanceof Event.Joined joined) {
        name(joined.execution(), 0, joined.expelled());
        copy.shown = copy.shown.with("running", value(joined.execution()));
        recorded.add(step("Join", party, copy));
      }
    }
  }

  private void receive(PartyId party, Copy copy, Knowledge knowledge) {
    List<TlaValue> blocks = new ArrayList<>();
    for (Block block :
        knowledge.tree().blocks().values().sortBy(block -> block.branch().length())) {
      if (copy.known.add(block.branch())) {
        boolean declares = block.branch().equals(block.root());
        name(block.branch(), declares ? 0 : rank.applyAsInt(block), block.expelled());
        blocks.add(value(block.branch()));
      }
    }
    List<TlaValue> votes = new ArrayList<>();
    for (Vote vote :
        knowledge.endorsements().votes().filter(held -> !held.signer().equals(party))) {
      TlaValue shown =
          struct("by", Terms.of(vote.signer()))
              .with("block", value(knowledge.tree().knownPrefix(vote.branch())))
              .with("marker", vote.marker());
      if (copy.heard.add(shown)) {
        votes.add(shown);
      }
    }
    List<PartyId> culprits = knowledge.guilty().keySet().removeAll(copy.guilty).toJavaList();
    copy.guilty.addAll(culprits);
    if (!blocks.isEmpty() || !votes.isEmpty() || !culprits.isEmpty()) {
      recorded.add(
          step("Receive", party, copy)
              .with("messages", Terms.set(votes))
              .with("blocks", Terms.set(blocks))
              .with("culprits", Terms.setOf(culprits)));
    }
  }

  /** Makes a branch known whose parent is. */
  private void name(Log branch, int itsRank, io.vavr.collection.Set<PartyId> expelled) {
    if (!links.containsKey(branch)) {
      List<TlaValue> all = new ArrayList<>(value(branch.take(branch.length() - 1)).elements());
      List<PartyId> earlier = Terms.parties(Terms.union(all, "expels"));
      all.add(struct("expels", Terms.setOf(expelled.removeAll(earlier))).with("rank", itsRank));
      links.put(branch, all);
    }
  }

  private TlaValue value(Log branch) {
    return new TlaValue.Sequence(links.getOrDefault(branch, List.of()));
  }

  private static TlaValue.Struct step(String action, PartyId party, Copy copy) {
    TlaValue none = Terms.setOf(List.of());
    return Steps.of(action, party.number(), List.of())
        .with("blocks", none)
        .with("culprits", none)
        .with("state", copy.shown.with("guilty", Terms.setOf(copy.guilty)));
  }

  /** The reception as the Java has taken it, and the steps that follow. */
  @Override
  protected List<TlaValue> take(List<TlaValue> steps) {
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
    input(0, party, new Input.Tick<>());
    recorded.clear();
    for (int k = 0; k < leaves.size(); k++) {
      io.vavr.collection.List<Link> links = leaves.get(k).flatMap(Block::link).toList();
      give(party, peers.get(k), new Message.Blocks(party, leaves.get(k).last().branch(), 0, links));
    }
    Terms.parties(step.get("culprits"))
        .forEach(culprit -> give(party, peers.get(0), cluster.verdict(culprit)));
    List<Vote> votes = step.getAll("messages").stream().map(this::vote).toList();
    status(party, peers.get(0), Log.empty(), votes);
    input(0, party, new Input.Tick<>());
    List<TlaValue> taken = new ArrayList<>(recorded);
    // The Java keeps no vote that adds nothing, so a reception of just those is no step of its own.
    if (taken.isEmpty() || !"Receive".equals(Steps.action(taken.get(0)))) {
      taken.add(0, step("Receive", party, party(party)));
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
    input(0, party, new Input.Receive<>(from, message));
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
            cluster.execution(parent.root()),
            log,
            io.vavr.collection.TreeSet.empty(),
            cluster.refereeKey());
    int shift = parent.log().length() - parent.decision().height();
    return new Link.Ordinary(new Certified(ScriptedChain.decision(log, shift), proof));
  }
}

package dev.unfork.properties.internal.protocols.repair.conformance;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Vote;
import dev.unfork.impl.repair.internal.Algorithm;
import dev.unfork.impl.repair.internal.Block;
import dev.unfork.impl.repair.internal.Knowledge;
import dev.unfork.impl.repair.internal.State;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.protocols.repair.cluster.Cluster;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;

/** Follows each correct replica with a copy, and writes down its steps as Repair shows them. */
final class Recorder implements Observer<Message, Event> {
  /** What the specification already knows of one replica. */
  private static final class Copy {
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

  private final Cluster cluster;
  private final ToIntFunction<Block> rank;
  private final Map<PartyId, Copy> copies = new HashMap<>();
  private final Map<Log, List<TlaValue>> links = new HashMap<>(Map.of(Log.empty(), List.of()));
  private final List<TlaValue> steps = new ArrayList<>();

  /** The rank of an ordinary block must follow the order of Ω*. */
  Recorder(Cluster cluster, ToIntFunction<Block> rank) {
    this.cluster = cluster;
    this.rank = rank;
  }

  List<TlaValue> steps() {
    return steps;
  }

  /** A reception that changes nothing. */
  TlaValue idle(PartyId party) {
    return step("Receive", party, copyOf(party));
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    Copy copy = copyOf(party);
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
        steps.add(step("Select", party, copy));
      } else if (event instanceof Event.StronglyCommitted strong) {
        copy.shown = copy.shown.with("strong", value(strong.branch()));
        steps.add(step("StrongCommit", party, copy));
      } else if (event instanceof Event.Joined joined) {
        name(joined.execution(), 0, joined.expelled());
        copy.shown = copy.shown.with("running", value(joined.execution()));
        steps.add(step("Join", party, copy));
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
      steps.add(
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

  private Copy copyOf(PartyId party) {
    return copies.computeIfAbsent(party, p -> new Copy(cluster.start(p)));
  }

  private static TlaValue.Struct step(String action, PartyId party, Copy copy) {
    TlaValue none = Terms.setOf(List.of());
    return Steps.of(action, party.number(), List.of())
        .with("blocks", none)
        .with("culprits", none)
        .with("state", copy.shown.with("guilty", Terms.setOf(copy.guilty)));
  }
}

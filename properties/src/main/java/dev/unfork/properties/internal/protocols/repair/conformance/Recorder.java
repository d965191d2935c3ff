package dev.unfork.properties.internal.protocols.repair.conformance;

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

/**
 * Follows each correct replica with a copy, and writes down its steps as module Repair shows them.
 */
final class Recorder implements Observer<Message, Event> {
  /** What the specification already knows of one replica. */
  private static final class Shadow {
    private final Set<Log> known = new HashSet<>(Set.of(Log.empty()));
    private final Set<TlaValue> heard = new HashSet<>();
    private final Set<PartyId> guilty = new TreeSet<>();
    private State state;
    private TlaValue.Struct shown;

    Shadow(State state) {
      this.state = state;
      TlaValue genesis = new TlaValue.Sequence(List.of());
      this.shown =
          TlaValue.struct("tip", genesis)
              .with("marker", TlaValue.of(0))
              .with("strong", genesis)
              .with("running", genesis);
    }
  }

  private final Cluster cluster;
  private final ToIntFunction<Block> rank;
  private final Map<PartyId, Shadow> shadows = new HashMap<>();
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
    return step("Receive", party, shadowOf(party));
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    Shadow projection = shadowOf(party);
    if (input instanceof Input.Tick) {
      receive(party, projection, Algorithm.receive(projection.state).knowledge());
    }
    Step<Message, Event> step = projection.state.step(input);
    projection.state = (State) step.next();
    for (Event event : step.events()) {
      if (event instanceof Event.Committed tip) {
        Vote vote =
            step.broadcast()
                .filter(Message.Status.class::isInstance)
                .map(sent -> ((Message.Status) sent).vote())
                .find(sent -> sent.branch().equals(tip.branch()))
                .get();
        projection.shown =
            projection
                .shown
                .with("tip", value(tip.branch()))
                .with("marker", TlaValue.of(vote.marker()));
        steps.add(step("Select", party, projection));
      } else if (event instanceof Event.StronglyCommitted strong) {
        projection.shown = projection.shown.with("strong", value(strong.branch()));
        steps.add(step("StrongCommit", party, projection));
      } else if (event instanceof Event.Joined joined) {
        name(joined.execution(), 0, joined.expelled());
        projection.shown = projection.shown.with("running", value(joined.execution()));
        steps.add(step("Join", party, projection));
      }
    }
  }

  private void receive(PartyId party, Shadow projection, Knowledge knowledge) {
    List<TlaValue> blocks = new ArrayList<>();
    for (Block block :
        knowledge.tree().blocks().values().sortBy(block -> block.branch().length())) {
      if (projection.known.add(block.branch())) {
        name(
            block.branch(),
            block.branch().equals(block.root()) ? 0 : rank.applyAsInt(block),
            block.expelled());
        blocks.add(value(block.branch()));
      }
    }
    List<TlaValue> votes = new ArrayList<>();
    for (Vote vote :
        knowledge.endorsements().votes().filter(held -> !held.signer().equals(party))) {
      TlaValue shown =
          TlaValue.struct("by", Terms.of(vote.signer()))
              .with("block", value(knowledge.tree().knownPrefix(vote.branch())))
              .with("marker", TlaValue.of(vote.marker()));
      if (projection.heard.add(shown)) {
        votes.add(shown);
      }
    }
    List<PartyId> culprits = knowledge.guilty().keySet().removeAll(projection.guilty).toJavaList();
    projection.guilty.addAll(culprits);
    if (!blocks.isEmpty() || !votes.isEmpty() || !culprits.isEmpty()) {
      steps.add(
          step("Receive", party, projection)
              .with("messages", TlaValue.set(votes, vote -> vote))
              .with("blocks", TlaValue.set(blocks, block -> block))
              .with("culprits", Terms.setOf(culprits)));
    }
  }

  /** Makes a branch known whose parent is. */
  private void name(Log branch, int itsRank, io.vavr.collection.Set<PartyId> expelled) {
    if (!links.containsKey(branch)) {
      List<TlaValue> all = new ArrayList<>(value(branch.take(branch.length() - 1)).elements());
      List<PartyId> earlier =
          all.stream().flatMap(link -> Terms.parties(link.get("expels")).stream()).toList();
      all.add(
          TlaValue.struct("rank", TlaValue.of(itsRank))
              .with("expels", Terms.setOf(expelled.removeAll(earlier))));
      links.put(branch, all);
    }
  }

  private TlaValue value(Log branch) {
    return new TlaValue.Sequence(links.getOrDefault(branch, List.of()));
  }

  private Shadow shadowOf(PartyId party) {
    return shadows.computeIfAbsent(party, p -> new Shadow(cluster.start(p)));
  }

  private static TlaValue.Struct step(String action, PartyId party, Shadow projection) {
    TlaValue none = Terms.setOf(List.of());
    return Steps.of(action, party.number(), List.of())
        .with("blocks", none)
        .with("culprits", none)
        .with("state", projection.shown.with("guilty", Terms.setOf(projection.guilty)));
  }
}

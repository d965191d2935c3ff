package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Vote;
import dev.unfork.impl.repair.internal.Block;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.network.Schedule;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The faulty replicas under Algorithm 1. In a real inner protocol they also run its code. */
final class RepairAdversary extends TimedAdversary<Message, Event> {

  private final Cluster cluster;
  private final int calm;
  private final Referee referee;
  private final FalseAccusations falseAccusations;
  private final Schedule<Message, Event> outbox = new Schedule<>();
  private final Map<PartyId, TreeMap<Long, Event.Committed>> tips = new HashMap<>();
  private final Map<PartyId, Log> roots = new HashMap<>();
  private final Map<String, Log> certified = new HashMap<>();
  private final Map<Log, Link> forged = new HashMap<>();
  private final Map<PartyId, Message.Status> ownStatuses = new TreeMap<>();
  private Log echoed = Log.empty();
  private int serial = Integer.MAX_VALUE / 2;

  /** The adversary of a plan. Of the keys it uses only the faulty's, and the referee's. */
  RepairAdversary(RepairPlan plan, Cluster cluster) {
    super(plan);
    this.cluster = cluster;
    this.calm = plan.calm();
    this.referee = new Referee(cluster);
    this.falseAccusations = new FalseAccusations(cluster, cluster.keys().of(plan.setup().faulty()));
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    referee.see(party, event);
    if (event instanceof Event.Committed committed) {
      falseAccusations.noteShift(party, tipOf(party, time).branch(), committed.branch());
      tips.computeIfAbsent(party, p -> new TreeMap<>()).put(time, committed);
    } else if (event instanceof Event.Joined joined) {
      roots.put(party, joined.execution());
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    if (message instanceof Message.Inner inner
        && inner.payload() instanceof Scripted.Request request) {
      referee.hear(party, inner.execution(), request.transaction());
    } else if (message instanceof Message.Fetch fetch
        && setup().faulty().contains(fetch.to())
        && linkOf(fetch.branch()).isPresent()) {
      int last = fetch.branch().length() - fetch.skip();
      Link filler = new Link.Declaration(io.vavr.collection.List.empty());
      io.vavr.collection.List<Link> links =
          io.vavr.collection.List.rangeClosed(Math.max(0, last - fetch.count()) + 1, last)
              .map(height -> linkOf(fetch.branch().take(height)).orElse(filler));
      Message answer = new Message.Blocks(party, fetch.branch(), fetch.skip(), links);
      post(time + 1, fetch.to(), List.of(party), answer);
    }
  }

  @Override
  Links.Kind inspect(Node from, Message message) {
    if (message instanceof Message.Status status) {
      if (from.copy() == 0 && setup().faulty().contains(from.party())) {
        ownStatuses.put(from.party(), status);
      }
      return Links.Kind.VOTE;
    } else if (message instanceof Message.Inner inner) {
      falseAccusations.overhear(inner);
    }
    return message instanceof Accusation ? Links.Kind.ACCUSATION : Links.Kind.OTHER;
  }

  @Override
  void play(Simulator<Message, Event> simulator, Move move) {
    if (move instanceof Move.Certify certify) {
      for (Referee.Issued issued : referee.certify(certify, senders(certify.backers()))) {
        certified.put(certify.name(), issued.branch());
        post(certify.end(), setup().referee(), certify.to(), issued.message());
      }
    } else if (move instanceof Move.Endorse endorse) {
      Log branch =
          endorse.branch().isEmpty()
              ? tipOf(endorse.like(), simulator.now() - endorse.ago()).branch()
              : certified.getOrDefault(endorse.branch(), Log.empty());
      List<PartyId> by = senders(endorse.by());
      for (PartyId party : by) {
        vote(simulator.now(), party, branch, endorse.marker(), List.of(), endorse.to());
      }
      String to = Names.of(audience(endorse.to()));
      simulator.remark(
          Text.format(
              "%s vote for %s with marker %s, to %s",
              Names.of(by), Branches.show(branch), endorse.marker(), to));
    } else if (move instanceof Move.Confess confess) {
      for (PartyId party : senders(confess.by())) {
        show(simulator, confess.to(), falseAccusations.confession(cluster.keys().signer(party)));
      }
    } else if (move instanceof Move.Frame frame) {
      simulator.remark("the faulty make false accusations");
      falseAccusations.frames().forEach(accusation -> show(simulator, frame.to(), accusation));
    } else if (move instanceof Move.Forge forge) {
      simulator.remark("the faulty offer forged blocks and votes");
      audience(forge.to()).forEach(party -> forge(simulator.now(), party, forge.declares()));
    } else if (move instanceof Move.Ahead ahead) {
      simulator.remark(describe(ahead));
      audience(ahead.to()).forEach(party -> signAhead(simulator.now(), party, ahead));
    }
  }

  @Override
  void react(Simulator<Message, Event> simulator) {
    long now = simulator.now();
    if (setup().inner() == Setup.Inner.SCRIPTED) {
      referee
          .progress()
          .forEach(issued -> post(now, setup().referee(), List.of(), issued.message()));
    }
    if (now >= calm && !setup().silent()) {
      cooperate(now);
    }
    outbox.runDue(simulator);
  }

  /** Alive but corrupt: once the attack is over, each has one vote, and shows it to all. */
  private void cooperate(long now) {
    ownStatuses.forEach(
        (party, own) ->
            post(now, party, List.of(), new Message.Status(serial++, own.vote(), own.support())));
    ownStatuses.clear();
    Set<Log> branches =
        setup().correct().stream()
            .map(party -> tipOf(party, now).branch())
            .collect(Collectors.toSet());
    if (setup().inner() == Setup.Inner.SCRIPTED
        && branches.size() == 1
        && !branches.contains(echoed)) {
      echoed = branches.iterator().next();
      setup().faulty().forEach(party -> vote(now, party, echoed, 0, List.of(), List.of()));
    }
  }

  private void signAhead(long now, PartyId victim, Move.Ahead move) {
    Log root = roots.getOrDefault(victim, Log.empty());
    Log tip = tipOf(victim, now).branch();
    int height = 1 + move.heights() + (root.isPrefixOf(tip) ? tip.length() - root.length() : 0);
    List<Signer> keys = cluster.keys().of(senders(move.by()));
    EarlyMessages early =
        new EarlyMessages(cluster, cluster.execution(root), io.vavr.collection.List.ofAll(keys));
    for (int further = 0; further <= move.more(); further++) {
      for (InnerMessage message : early.of(height, move.firstRound() + further)) {
        post(now, keys.get(0).id(), List.of(victim), new Message.Inner(root, message));
      }
    }
  }

  private String describe(Move.Ahead move) {
    return Text.format(
        "%s sign for %s %s%s%s, to %s",
        Names.of(senders(move.by())),
        setup().inner() == Setup.Inner.TENDERMINT ? "round" : "view",
        move.firstRound(),
        move.more() == 0 ? "" : " and " + move.more() + " more",
        move.heights() == 0 ? "" : " at the current height + " + move.heights(),
        Names.of(audience(move.to())));
  }

  private void forge(long now, PartyId victim, boolean declares) {
    Signer key = cluster.keys().signer(setup().faulty().get(setup().faulty().size() - 1));
    Event.Committed tip = tipOf(victim, now);
    Log branch = tip.branch();
    if (declares) {
      io.vavr.collection.List<Accusation> lies =
          io.vavr.collection.List.ofAll(falseAccusations.frames()).distinctBy(Accusation::culprit);
      branch = branch.append(Block.declarationName(lies.map(Accusation::culprit).toSortedSet()));
      forged.put(branch, new Link.Declaration(lies));
    }
    Log log = tip.log().append(new Transaction("forged-for-" + victim));
    branch = branch.appendAll(log.after(tip.log().length()));
    InnerMessage proof =
        Scripted.Certificate.sign(
            cluster.execution(Log.empty()), log, io.vavr.collection.TreeSet.empty(), key);
    forged.put(branch, new Link.Ordinary(new Certified(ScriptedChain.decision(log, 0), proof)));
    Vote own = Vote.sign(cluster.repair().chain(), tip.branch(), 0, key);
    List<Vote> support =
        setup().correct().stream()
            .map(party -> new Vote(party, tip.branch(), 0, own.signature()))
            .toList();
    vote(now, key.id(), branch, 0, support, List.of(victim));
    post(now, key.id(), List.of(victim), new Message.Inner(Log.empty(), proof));
  }

  private void vote(
      long now, PartyId by, Log branch, int marker, List<Vote> support, List<PartyId> to) {
    Vote vote = Vote.sign(cluster.repair().chain(), branch, marker, cluster.keys().signer(by));
    post(now, by, to, new Message.Status(serial++, vote, io.vavr.collection.List.ofAll(support)));
  }

  private void post(long when, PartyId from, List<PartyId> to, Message message) {
    outbox.send(when, from, audience(to), message);
  }

  private Optional<Link> linkOf(Log branch) {
    return Optional.ofNullable(forged.get(branch))
        .or(() -> referee.block(branch).flatMap(block -> block.link().toJavaOptional()));
  }

  private Event.Committed tipOf(PartyId party, long time) {
    Map.Entry<Long, Event.Committed> then =
        tips.getOrDefault(party, new TreeMap<>()).floorEntry(time);
    return then == null
        ? new Event.Committed(Log.empty(), Log.empty(), Block.GENESIS.expelled(), 0)
        : then.getValue();
  }
}

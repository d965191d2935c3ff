package dev.unfork.properties.internal.protocols.gadget.adversary;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import dev.unfork.properties.internal.protocols.gadget.plan.Bounds;
import dev.unfork.properties.internal.protocols.gadget.plan.GadgetPlan;
import dev.unfork.properties.internal.protocols.gadget.plan.Move;
import dev.unfork.properties.internal.protocols.gadget.plan.Setup;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Plays a plan's moves: the environment's and the adversary's own. */
public final class GadgetAdversary implements Adversary<Message, Event> {
  private final Setup setup;
  private final Gadget gadget;
  private final Supplier<Party<Message, Event>> newClient;
  private final Coalition coalition;
  private final Referee referee;
  private final FaultyLeaders faultyLeaders;
  private final Links links;
  private final List<Move> moves;
  private final List<InstanceKnowledge> eras = new ArrayList<>();
  private final Set<PartyId> asleep;
  private final Map<PartyId, Long> stakes;
  private int splits;

  /** No move is due before this round. */
  private long idleUntil;

  /**
   * An adversary that has corrupted nobody yet.
   *
   * @param newClient makes a client that wakes
   */
  public GadgetAdversary(
      GadgetPlan plan, Gadget gadget, Keys keys, Supplier<Party<Message, Event>> newClient) {
    this.setup = plan.setup();
    this.gadget = gadget;
    this.newClient = newClient;
    this.coalition = new Coalition(setup, keys);
    this.referee = new Referee(keys.signer(setup.referee()), coalition);
    this.faultyLeaders = new FaultyLeaders(coalition);
    this.links = new Links(plan);
    this.moves = new ArrayList<>(plan.moves());
    this.asleep = plan.sleepers();
    this.stakes = new TreeMap<>(setup.stakes());
    eras.add(new InstanceKnowledge(gadget.first().instance(), 0, true, gadget.first().genesis()));
  }

  /** Whether a move is sure to come, or a split to end. */
  public boolean hasMovesLeft() {
    return links.twins.isOn() || moves.stream().anyMatch(move -> move.recoveries() < eras.size());
  }

  @Override
  public void act(Simulator<Message, Event> simulator) {
    links.twins.healIfDue(simulator);
    if (simulator.now() >= idleUntil) {
      // The environment goes first, so that a message of this round finds the parties as they will
      // be.
      playDue(
          simulator,
          move ->
              !(move instanceof Move.Claim
                  || move instanceof Move.Replay
                  || move instanceof Move.Propose
                  || move instanceof Move.Forge));
      playDue(simulator, move -> true);
      idleUntil = moves.stream().mapToLong(this::dueAt).min().orElse(Long.MAX_VALUE);
    }
    List<PartyId> correct =
        era().instance.committee().members().removeAll(coalition.members()).toJavaList();
    referee
        .progress(era(), correct)
        .ifPresent(
            witness ->
                simulator.inject(
                    setup.referee(),
                    correct.get((int) (simulator.now() % correct.size())),
                    new Message.Witnessed(eras.size(), witness)));
  }

  @Override
  public long delay(long now, Node from, Node to, Message message, boolean reliable) {
    return links.delay(now, from, to, message, reliable);
  }

  @Override
  public long duplicate(long now, Node from, Node to, Message message) {
    return links.duplicate(now, from, to, message);
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    InstanceKnowledge era = eras.get(message.instance() - 1);
    if (message instanceof Message.Witnessed witnessed) {
      era.overheard.add(message);
      if (setup.inner() != Setup.Inner.SCRIPTED && coalition.isTolerated(era)) {
        era.extendTip(witnessed.witness().log());
      }
    } else if (message instanceof Message.GenesisVote vote) {
      era.overheard.add(message);
      era.start(vote.genesis());
    } else if (message instanceof Message.Relay relay && relay.chain().links().size() == 1) {
      Log bookmark = relay.chain().value();
      era.genesis = bookmark.length() > era.genesis.length() ? bookmark : era.genesis;
    } else if (message instanceof Message.Inner inner
        && inner.payload() instanceof Scripted.Request request) {
      era.requests.computeIfAbsent(request.transaction(), tx -> new HashSet<>()).add(party);
    } else if (message instanceof Message.Inner inner
        && inner.payload() instanceof ViewMessage.Vote vote) {
      faultyLeaders.overhear(inner.instance(), vote);
    }
  }

  private void playDue(Simulator<Message, Event> simulator, Predicate<Move> kind) {
    int next = 0;
    while (next < moves.size()) {
      Move move = moves.get(next);
      if (dueAt(move) <= simulator.now() && kind.test(move)) {
        moves.remove(next);
        play(simulator, move);
        next = move instanceof Move.Recover ? 0 : next;
      } else {
        next++;
      }
    }
  }

  private long dueAt(Move move) {
    return move.recoveries() < eras.size()
        ? eras.get(move.recoveries()).began + move.at()
        : Long.MAX_VALUE;
  }

  private void play(Simulator<Message, Event> simulator, Move move) {
    if (move instanceof Move.Submit submit) {
      List<PartyId> to = submit.to().isEmpty() ? setup.validators() : submit.to();
      simulator.remark(
          submit.transaction()
              + " is handed to "
              + (submit.to().isEmpty() ? "all validators" : Names.of(to)));
      to.forEach(
          party -> simulator.submit(new Node(party, false), new Transaction(submit.transaction())));
    } else if (move instanceof Move.Wake wake) {
      wake.who().stream().filter(asleep::remove).forEach(client -> wake(simulator, client));
    } else if (move instanceof Move.Sleep sleep) {
      asleep.removeAll(sleep.who());
      sleep.who().forEach(simulator::leave);
    } else if (move instanceof Move.Corrupt corrupt) {
      corrupt(simulator, corrupt);
    } else if (move instanceof Move.Recover recover) {
      recover(simulator, recover);
    } else if (move instanceof Move.Split split) {
      links.twins.split(
          simulator, setup.parties(), split.to(), split.twins(), split.duration(), ++splits);
    } else if (move instanceof Move.Claim claim) {
      deliver(simulator, claim.to(), claim(simulator, claim));
    } else if (move instanceof Move.Replay replay) {
      deliver(
          simulator,
          replay.to(),
          eras.subList(0, eras.size() - 1).stream()
              .flatMap(era -> era.overheard.stream())
              .toList());
    } else if (move instanceof Move.Propose propose) {
      deliver(simulator, propose.to(), faultyLeaders.propose(era(), propose).stream().toList());
    } else if (move instanceof Move.Forge forge) {
      deliver(simulator, forge.to(), coalition.forgeries(era().instance));
    }
  }

  private void wake(Simulator<Message, Event> simulator, PartyId client) {
    simulator.join(client, newClient.get());
    if (eras.size() > 1) {
      simulator.announce(client, new Message.Recover(eras.size(), era().instance.committee()));
    }
  }

  private void corrupt(Simulator<Message, Event> simulator, Move.Corrupt move) {
    for (PartyId party : move.who()) {
      asleep.remove(party);
      coalition.corrupt(simulator, party);
      if (!move.following()) {
        simulator.leave(party);
      }
    }
    links.lossy.addAll(move.lossy() ? move.who() : List.of());
    simulator.remark(
        Text.format(
            "the adversary corrupts %s%s",
            Names.of(move.who()),
            setup.clients().containsAll(move.who())
                ? ""
                : ", and holds " + share() + " of the stake"));
  }

  private void recover(Simulator<Message, Event> simulator, Move.Recover move) {
    stakes.putAll(move.stakes());
    Committee all = Parties.committee(setup.parties(), stakes);
    Committee left =
        all.without(
            all.members().removeAll(era().instance.committee().members().removeAll(move.kill())));
    if (left.members().isEmpty()) {
      simulator.remark("no recovery is announced, since no validator would be left");
      return;
    }
    links.twins.heal(simulator);
    eras.add(
        new InstanceKnowledge(
            new Instance(era().instance.chain(), eras.size() + 1, left),
            simulator.now(),
            false,
            Log.empty()));
    simulator.remark(
        Text.format(
            "recovery is announced, with the validators %s (%s faulty)",
            Names.of(left.members()), share()));
    Parties.upTo(setup.parties())
        .forEach(party -> simulator.announce(party, new Message.Recover(eras.size(), left)));
    move.kill().forEach(simulator::leave);
  }

  private List<Message> claim(Simulator<Message, Event> simulator, Move.Claim move) {
    InstanceKnowledge era = era();
    if (move instanceof Move.Broadcast broadcast) {
      return coalition.chain(era.instance, broadcast, move.on(era.genesis)).stream().toList();
    }
    if (move instanceof Move.Vote vote) {
      List<Message> votes = coalition.votes(era.instance, vote.by(), move.on(era.genesis));
      return Collections.nCopies(vote.repeats() + 1, votes).stream().flatMap(List::stream).toList();
    }
    InstanceKnowledge of = ((Move.Show) move).old() ? eras.get(eras.size() - 2) : era;
    Log ledger = move.on(of.tip);
    if (move.to().stream().noneMatch(simulator::isCorrectAndRunning)) {
      return List.of();
    }
    Optional<Witness> witness =
        setup.inner() == Setup.Inner.SCRIPTED
            ? referee.certify(of, ledger, of == era)
            : Optional.of(coalition.witness(of.instance, ledger));
    if (witness.isEmpty() || !gadget.inner().accepts(of.instance, witness.get())) {
      simulator.remark("the faulty are too few to make a valid witness for " + ledger);
    }
    return witness.<Message>map(made -> new Message.Witnessed(of.instance.number(), made)).stream()
        .toList();
  }

  private void deliver(
      Simulator<Message, Event> simulator, List<PartyId> to, List<Message> messages) {
    to.stream()
        .filter(simulator::isCorrectAndRunning)
        .forEach(
            party ->
                messages.forEach(message -> simulator.inject(setup.referee(), party, message)));
  }

  private String share() {
    Committee committee = era().instance.committee();
    return BigInteger.valueOf(Bounds.stakeOf(committee, coalition.members()))
            .multiply(BigInteger.valueOf(100))
            .divide(BigInteger.valueOf(committee.totalStake()))
        + "%";
  }

  private InstanceKnowledge era() {
    return eras.get(eras.size() - 1);
  }
}

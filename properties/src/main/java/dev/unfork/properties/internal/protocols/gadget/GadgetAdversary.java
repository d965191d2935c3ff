package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Plays a plan's moves: the environment's and the adversary's own. */
final class GadgetAdversary implements Adversary<Message, Event> {
  private final GadgetPlan plan;
  private final Setup setup;
  private final Gadget gadget;
  private final Supplier<Party<Message, Event>> newClient;
  private final Coalition coalition;
  private final Referee referee;
  private final FaultyLeaders faultyLeaders;
  private final Links links;
  private final List<Move> moves;
  private final List<InstanceKnowledge> instances = new ArrayList<>();
  private final Set<PartyId> asleep;
  private final Set<PartyId> unaware = new TreeSet<>();
  private final Map<PartyId, Long> stakes;
  private int splits;

  /** No move is due before this round. */
  private long idleUntil;

  /**
   * An adversary that has corrupted nobody yet.
   *
   * @param newClient makes a client that wakes
   * @param forger for a user's protocol, whose witnesses it cannot write itself
   */
  GadgetAdversary(
      GadgetPlan plan,
      Gadget gadget,
      Keys keys,
      Supplier<Party<Message, Event>> newClient,
      Optional<WitnessForger> forger) {
    this.plan = plan;
    this.setup = plan.setup();
    this.gadget = gadget;
    this.newClient = newClient;
    this.coalition = new Coalition(setup, keys, forger);
    this.referee = new Referee(keys.signer(setup.referee()), coalition);
    this.faultyLeaders = new FaultyLeaders(coalition);
    this.links = new Links(plan);
    this.moves = new ArrayList<>(plan.moves());
    this.asleep = plan.sleepers();
    this.stakes = new TreeMap<>(setup.stakes());
    instances.add(new InstanceKnowledge(gadget.first().instance(), 0, gadget.first().genesis()));
  }

  /** Whether a move is sure to come, or a split to end. */
  boolean hasMovesLeft() {
    return links.twins.isOn()
        || moves.stream().anyMatch(move -> move.recoveries() < instances.size());
  }

  /** The correct parties that the last announcement is still to reach. */
  Set<PartyId> unaware() {
    return Set.copyOf(unaware);
  }

  @Override
  public void act(Simulator<Message, Event> simulator) {
    links.twins.healIfDue(simulator);
    if (simulator.now() >= idleUntil) {
      // The environment goes first, so that a message of this round finds the parties as they will
      // be.
      playDue(simulator, move -> !(move instanceof Move.Send));
      playDue(simulator, move -> true);
      idleUntil = moves.stream().mapToLong(this::dueAt).min().orElse(Long.MAX_VALUE);
    }
    List<PartyId> correct =
        current().instance.committee().members().removeAll(coalition.members()).toJavaList();
    Optional<Witness> progress = referee.progress(current(), correct);
    if (progress.isPresent()) {
      PartyId to = correct.get((int) (simulator.now() % correct.size()));
      simulator.inject(
          setup.referee(), to, new Message.Witnessed(instances.size(), progress.get()));
    }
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
    InstanceKnowledge known = instances.get(message.instance() - 1);
    if (message instanceof Message.Witnessed witnessed) {
      known.overheard.add(message);
      if (setup.inner() != Setup.Inner.SCRIPTED && coalition.isTolerated(known)) {
        known.extendTip(witnessed.witness().log());
      }
    } else if (message instanceof Message.GenesisVote vote) {
      known.overheard.add(message);
      known.start(vote.genesis());
    } else if (message instanceof Message.Relay relay && relay.chain().links().size() == 1) {
      Log bookmark = relay.chain().value();
      known.genesis = bookmark.length() > known.genesis.length() ? bookmark : known.genesis;
    } else if (message instanceof Message.Inner inner
        && inner.payload() instanceof Scripted.Request request) {
      known.requests.add(party, request.transaction());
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
    return move.recoveries() < instances.size()
        ? instances.get(move.recoveries()).began + move.at()
        : Long.MAX_VALUE;
  }

  private void play(Simulator<Message, Event> simulator, Move move) {
    if (move instanceof Move.Submit submit) {
      String whom = submit.to().isEmpty() ? "all validators" : Names.of(submit.to());
      simulator.remark(submit.transaction() + " is handed to " + whom);
      simulator.submitAll(
          submit.to().isEmpty() ? setup.validators() : submit.to(), submit.transaction());
    } else if (move instanceof Move.Wake wake) {
      wake.who().stream().filter(asleep::remove).forEach(client -> wake(simulator, client));
    } else if (move instanceof Move.Sleep sleep) {
      tell(simulator, sleep.who());
      asleep.removeAll(sleep.who());
      sleep.who().forEach(simulator::leave);
    } else if (move instanceof Move.Corrupt corrupt) {
      corrupt(simulator, corrupt);
    } else if (move instanceof Move.Recover recover) {
      recover(simulator, recover);
    } else if (move instanceof Move.Hear hear && hear.recoveries() == instances.size() - 1) {
      tell(simulator, hear.who());
    } else if (move instanceof Move.Split split) {
      links.twins.split(
          simulator, setup.parties(), split.to(), split.twins(), split.duration(), ++splits);
    } else if (move instanceof Move.Send send) {
      List<PartyId> to = send.to().stream().filter(simulator::isCorrectAndRunning).toList();
      if (!to.isEmpty()) {
        simulator.injectAll(setup.referee(), to, messages(simulator, send));
      }
    }
  }

  private void wake(Simulator<Message, Event> simulator, PartyId client) {
    simulator.join(client, newClient.get());
    if (instances.size() > 1) {
      simulator.announce(client, order());
    }
  }

  /**
   * Ends the wait for the announcement. That also comes before a party's end and before the next
   * one, since a trace shows who was unaware only by a later line.
   */
  private void tell(Simulator<Message, Event> simulator, List<PartyId> parties) {
    for (PartyId party : parties) {
      if (unaware.remove(party)) {
        simulator.remark("the announcement reaches " + party);
        simulator.announce(party, order());
      }
    }
  }

  private Message order() {
    return new Message.Recover(instances.size(), current().instance.committee());
  }

  private void corrupt(Simulator<Message, Event> simulator, Move.Corrupt move) {
    tell(simulator, move.who());
    for (PartyId party : move.who()) {
      asleep.remove(party);
      coalition.corrupt(simulator, party);
      if (!move.following()) {
        simulator.leave(party);
      }
    }
    links.lossy.addAll(move.lossy() ? move.who() : List.of());
    boolean onlyClients = setup.clients().containsAll(move.who());
    String holding = onlyClients ? "" : ", and holds " + share() + " of the stake";
    simulator.remark("the adversary corrupts " + Names.of(move.who()) + holding);
  }

  private void recover(Simulator<Message, Event> simulator, Move.Recover move) {
    stakes.putAll(move.stakes());
    Committee left = setup.remaining(current().instance.committee(), move.kill(), stakes);
    if (left.members().isEmpty()) {
      simulator.remark("no recovery is announced, since no validator would be left");
      return;
    }
    links.twins.heal(simulator);
    tell(simulator, setup.everyone());
    Instance next = new Instance(current().instance.chain(), instances.size() + 1, left);
    instances.add(new InstanceKnowledge(next, simulator.now(), Log.empty()));
    simulator.remark(
        Text.format(
            "recovery is announced, with the validators %s (%s faulty)",
            Names.of(left.members()), share()));
    plan.hearings(next.number()).forEach(hear -> unaware.addAll(hear.who()));
    unaware.removeIf(party -> !simulator.isCorrectAndRunning(party) || move.kill().contains(party));
    // The referee runs no code, but so the announcement is made now even if all are late.
    simulator.announce(setup.referee(), order());
    setup.everyone().stream()
        .filter(party -> !unaware.contains(party))
        .forEach(party -> simulator.announce(party, order()));
    move.kill().forEach(simulator::leave);
  }

  private List<Message> messages(Simulator<Message, Event> simulator, Move.Send move) {
    InstanceKnowledge known = current();
    if (move instanceof Move.Show show) {
      return show(simulator, show);
    } else if (move instanceof Move.Broadcast chain) {
      return coalition.chain(known.instance, chain, chain.on(known.genesis));
    } else if (move instanceof Move.Vote vote) {
      List<Message> votes = coalition.votes(known.instance, vote.by(), vote.on(known.genesis));
      return Collections.nCopies(vote.repeats() + 1, votes).stream().flatMap(List::stream).toList();
    } else if (move instanceof Move.Propose propose) {
      return faultyLeaders.propose(known, propose);
    } else if (move instanceof Move.Replay) {
      List<InstanceKnowledge> earlier = instances.subList(0, instances.size() - 1);
      return earlier.stream().flatMap(old -> old.overheard.stream()).toList();
    }
    return coalition.forgeries(known.instance);
  }

  private List<Message> show(Simulator<Message, Event> simulator, Move.Show move) {
    InstanceKnowledge of = move.old() ? instances.get(instances.size() - 2) : current();
    Log ledger = move.on(of.tip);
    Optional<Witness> witness =
        setup.inner() == Setup.Inner.SCRIPTED
            ? referee.certify(of, ledger, !move.old())
            : Optional.of(coalition.witness(of.instance, ledger));
    if (witness.isEmpty() || !gadget.inner().accepts(of.instance, witness.get())) {
      simulator.remark("the faulty are too few to make a valid witness for " + ledger);
    }
    return witness.<Message>map(made -> new Message.Witnessed(of.instance.number(), made)).stream()
        .toList();
  }

  private String share() {
    Committee committee = current().instance.committee();
    return BigInteger.valueOf(Bounds.stakeOf(committee, coalition.members()))
            .multiply(BigInteger.valueOf(100))
            .divide(BigInteger.valueOf(committee.totalStake()))
        + "%";
  }

  private InstanceKnowledge current() {
    return instances.get(instances.size() - 1);
  }
}

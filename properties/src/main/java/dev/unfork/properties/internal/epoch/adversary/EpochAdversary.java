package dev.unfork.properties.internal.epoch.adversary;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.AtomicBroadcast;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.properties.internal.agreement.Saboteur;
import dev.unfork.properties.internal.catalog.Names;
import dev.unfork.properties.internal.epoch.Kind;
import dev.unfork.properties.internal.epoch.plan.EpochPlan;
import dev.unfork.properties.internal.epoch.plan.Move;
import dev.unfork.properties.internal.sim.Adversary;
import dev.unfork.properties.internal.sim.Delays;
import dev.unfork.properties.internal.sim.Node;
import dev.unfork.properties.internal.sim.Simulator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Plays the environment and the faulty parties of a plan. The faulty run none of the protocol's
 * code.
 */
public final class EpochAdversary implements Adversary<Message, Event> {
  private record Due(long start, Move move) {}

  private final EpochPlan plan;
  private final Coalition faulty;
  private final Links links;
  private final Forger forger;
  private final List<Binder> binders = new ArrayList<>();
  private final List<List<Liar>> liars = new ArrayList<>();
  private final SortedMap<Long, List<Due>> agenda = new TreeMap<>();
  private final Map<PartyId, Integer> epochs = new HashMap<>();
  private final SortedMap<PartyId, Deque<Long>> acknowledgments = new TreeMap<>();
  private final Map<PartyId, Long> withheldUntil = new HashMap<>();

  /** For each party, the epochs in which its timer is to run out and it has not yet complained. */
  private final SortedMap<PartyId, Set<Integer>> rushed = new TreeMap<>();

  /** An adversary that has only the keys of the faulty. */
  public EpochAdversary(EpochPlan plan, AtomicBroadcast channel, List<Saboteur.Accomplice> keys) {
    this.plan = plan;
    this.faulty = new Coalition(channel, keys, plan.setup().correct());
    this.links = new Links(plan);
    this.forger = new Forger(faulty);
  }

  /** Whether it still has something to do. */
  public boolean isBusy() {
    return binders.isEmpty() || !agenda.isEmpty() || faulty.hasMail() || !acknowledgments.isEmpty();
  }

  @Override
  public void act(Simulator<Message, Event> world) {
    if (binders.isEmpty()) {
      begin(0, 0);
    }
    links.act(world);
    while (!agenda.isEmpty() && agenda.firstKey() <= world.now()) {
      Optional.ofNullable(agenda.remove(agenda.firstKey()))
          .orElse(List.of())
          .forEach(due -> make(world, due));
    }
    for (PartyId party : List.copyOf(acknowledgments.keySet())) {
      acknowledgeIfDue(world, party);
    }
    rushed.forEach(
        (party, when) -> {
          if (when.contains(epochs.getOrDefault(party, 0))) {
            world.announce(party, Message.Signal.TIME_OUT);
          }
        });
    faulty.flush(world);
  }

  @Override
  public long delay(long now, Node from, Node to, Message message, boolean reliable) {
    return links.delay(now, from.party(), to.party(), (Message.OfEpoch) message);
  }

  @Override
  public long duplicate(long now, Node from, Node to, Message message) {
    return links.duplicate(now, from.party(), to.party(), (Message.OfEpoch) message);
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Delivered) {
      long delay =
          Delays.EXTREMES.choose(
              plan.network().seed(), time, party, party, Math.max(1, plan.acknowledgments()));
      acknowledgments.computeIfAbsent(party, p -> new ArrayDeque<>()).add(time + delay);
    } else if (event instanceof Event.Entered entered) {
      epochs.put(party, entered.epoch());
      if (entered.epoch() == binders.size()) {
        begin(entered.epoch(), time);
      }
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    Message.OfEpoch sent = (Message.OfEpoch) message;
    if (sent instanceof Message.Bind bind && bind.level() == 0) {
      binders.get(bind.epoch()).observe(bind);
    } else if (sent instanceof Message.Complain) {
      rushed.getOrDefault(party, new HashSet<>()).remove(sent.epoch());
    }
    forger.observe(sent);
    liars.get(sent.epoch()).forEach(liar -> liar.observe(party, sent));
  }

  private void begin(int epoch, long now) {
    links.begin(epoch, now);
    binders.add(new Binder(faulty, epoch, plan.movesOf(Move.Back.class, epoch)));
    liars.add(
        plan.movesOf(Move.Lie.class, epoch).stream()
            .map(lie -> new Liar(faulty, lie, links::holdUp))
            .toList());
    for (Move move : plan.movesOf(Move.class, epoch)) {
      agenda.computeIfAbsent(now + move.at(), time -> new ArrayList<>()).add(new Due(now, move));
    }
  }

  private void acknowledgeIfDue(Simulator<Message, Event> world, PartyId party) {
    Deque<Long> due = acknowledgments.getOrDefault(party, new ArrayDeque<>());
    if (world.now() >= Math.max(due.element(), withheldUntil.getOrDefault(party, 0L))) {
      due.remove();
      if (due.isEmpty()) {
        acknowledgments.remove(party);
      }
      world.announce(party, Message.Signal.ACKNOWLEDGE);
    }
  }

  private void make(Simulator<Message, Event> world, Due due) {
    Move move = due.move;
    if (move instanceof Move.Submit submit) {
      for (Transaction request : Coalition.requests(submit.requests())) {
        faulty.targets(submit.to()).forEach(party -> world.submit(new Node(party, false), request));
      }
    } else if (move instanceof Move.TimeOut timeOut) {
      faulty
          .targets(timeOut.who())
          .forEach(party -> rushed.computeIfAbsent(party, p -> new HashSet<>()).add(move.epoch()));
    } else if (move instanceof Move.Withhold withhold) {
      world.remark(
          names(withhold.who())
              + " get no acknowledgment before t="
              + (due.start + withhold.until()));
      faulty
          .targets(withhold.who())
          .forEach(party -> withheldUntil.merge(party, due.start + withhold.until(), Math::max));
    } else if (move instanceof Move.Hold hold) {
      world.remark(describe(hold) + " until t=" + (due.start + hold.until()));
    } else if (!faulty.members.isEmpty()) {
      misbehave(world, move, binders.get(move.epoch()));
    }
  }

  private void misbehave(Simulator<Message, Event> world, Move move, Binder binder) {
    if (move instanceof Move.Bind bind && binder.leads()) {
      world.remark(
          "the faulty leader 0-binds "
              + String.join(" ", bind.requests())
              + " from number "
              + bind.slot()
              + " on, for "
              + names(bind.to()));
      binder.bind(faulty.targets(bind.to()), bind.slot(), Coalition.requests(bind.requests()));
    } else if (move instanceof Move.Flood flood) {
      world.remark(
          "the faulty "
              + (binder.leads() ? "0-bind " : "initiate ")
              + flood.count()
              + " requests of their own");
      binder.flood(flood.count());
    } else if (move instanceof Move.Back back) {
      world.remark(
          "the faulty will send their " + back.level() + "-bindings to " + names(back.to()));
    } else if (move instanceof Move.Complain complain) {
      world.remark("the faulty complain to " + names(complain.to()));
      faulty.chorus(faulty.targets(complain.to()), new Message.Complain(move.epoch()));
    } else if (move instanceof Move.Lie) {
      world.remark("the faulty will lie in the recovery of epoch " + move.epoch());
    } else if (move instanceof Move.Forge) {
      world.remark("the faulty send forged and malformed messages");
      forger.forge(move.epoch());
    }
  }

  private String describe(Move.Hold hold) {
    String what = hold.what().stream().map(Kind::toString).collect(Collectors.joining(", "));
    return "the network holds "
        + (what.isEmpty() ? "all" : what)
        + " messages"
        + (hold.slot() == 0 ? "" : " (bindings from number " + hold.slot() + " on)")
        + (hold.from().isEmpty() ? "" : " from " + Names.of(hold.from()))
        + (hold.to().isEmpty() ? "" : " to " + Names.of(hold.to()));
  }

  private String names(List<PartyId> named) {
    return Names.of(faulty.targets(named));
  }
}

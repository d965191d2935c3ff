package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.AtomicBroadcast;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.network.Schedule;
import dev.unfork.properties.internal.engine.plan.Delays;
import dev.unfork.properties.internal.engine.sim.Adversary;
import dev.unfork.properties.internal.engine.sim.Node;
import dev.unfork.properties.internal.engine.sim.Simulator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Plays the environment and the faulty parties of a plan. The faulty run none of the protocol's
 * code.
 */
final class EpochAdversary implements Adversary<Message, Event> {

  private final EpochPlan plan;
  private final Coalition faulty;
  private final Links links;
  private final Forger forger;
  private final List<OptimisticAdversary> optimistic = new ArrayList<>();
  private final List<List<PessimisticAdversary>> pessimistic = new ArrayList<>();
  private final Schedule<Message, Event> schedule = new Schedule<>();
  private final Map<PartyId, Integer> epochs = new HashMap<>();
  private final SortedMap<PartyId, Deque<Long>> acknowledgments = new TreeMap<>();
  private final Map<PartyId, Long> withheldUntil = new HashMap<>();

  /** For each party, the epochs in which its timer is to run out and it has not yet complained. */
  private final SortedMap<PartyId, Set<Integer>> timingOut = new TreeMap<>();

  /** An adversary that has only the keys of the faulty. */
  EpochAdversary(EpochPlan plan, AtomicBroadcast channel, List<MvbaAdversary.FaultyParty> keys) {
    this.plan = plan;
    this.faulty = new Coalition(channel, keys, plan.setup().correct());
    this.links = new Links(plan);
    this.forger = new Forger(faulty);
  }

  /** Whether it still has something to do. */
  boolean isBusy() {
    return optimistic.isEmpty()
        || !schedule.isEmpty()
        || !faulty.outbox.isEmpty()
        || !acknowledgments.isEmpty();
  }

  @Override
  public void act(Simulator<Message, Event> simulator) {
    if (optimistic.isEmpty()) {
      begin(0, 0);
    }
    links.act(simulator);
    schedule.runDue(simulator);
    if (!acknowledgments.isEmpty()) {
      for (PartyId party : new ArrayList<>(acknowledgments.keySet())) {
        acknowledgeIfDue(simulator, party);
      }
    }
    timingOut.forEach(
        (party, when) -> {
          if (!when.isEmpty() && when.contains(epochs.getOrDefault(party, 0))) {
            simulator.announce(party, Message.Signal.TIME_OUT);
          }
        });
    faulty.outbox.runDue(simulator);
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
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Delivered) {
      int most = Math.max(1, plan.acknowledgments());
      long delay = Delays.EXTREMES.choose(plan.network().seed(), time, party, party, most);
      acknowledgments.computeIfAbsent(party, p -> new ArrayDeque<>()).add(time + delay);
    } else if (event instanceof Event.Entered entered) {
      epochs.put(party, entered.epoch());
      if (entered.epoch() == optimistic.size()) {
        begin(entered.epoch(), time);
      }
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    Message.OfEpoch sent = Links.ofEpoch(message);
    if (sent instanceof Message.Bind bind && bind.level() == 0) {
      optimistic.get(bind.epoch()).observe(bind);
    } else if (sent instanceof Message.Complain) {
      timingOut.getOrDefault(party, new HashSet<>()).remove(sent.epoch());
    }
    forger.observe(sent);
    for (PessimisticAdversary phase : pessimistic.get(sent.epoch())) {
      phase.observe(party, sent);
    }
  }

  private void begin(int epoch, long now) {
    links.begin(epoch, now);
    optimistic.add(new OptimisticAdversary(faulty, epoch, plan.movesOf(Move.Back.class, epoch)));
    pessimistic.add(
        plan.movesOf(Move.Lie.class, epoch).stream()
            .map(lie -> new PessimisticAdversary(faulty, lie, links::holdUp))
            .toList());
    for (Move move : plan.movesOf(Move.class, epoch)) {
      schedule.add(now + move.at(), simulator -> play(simulator, move, now));
    }
  }

  private void acknowledgeIfDue(Simulator<Message, Event> simulator, PartyId party) {
    Deque<Long> due = acknowledgments.getOrDefault(party, new ArrayDeque<>());
    if (simulator.now() >= Math.max(due.element(), withheldUntil.getOrDefault(party, 0L))) {
      due.remove();
      if (due.isEmpty()) {
        acknowledgments.remove(party);
      }
      simulator.announce(party, Message.Signal.ACKNOWLEDGE);
    }
  }

  /** {@code start} is when the move's epoch began. */
  private void play(Simulator<Message, Event> simulator, Move move, long start) {
    if (move instanceof Move.Submit submit) {
      submit.requests().forEach(name -> simulator.submitAll(faulty.targets(submit.to()), name));
    } else if (move instanceof Move.TimeOut timeOut) {
      for (PartyId party : faulty.targets(timeOut.who())) {
        timingOut.computeIfAbsent(party, p -> new HashSet<>()).add(move.epoch());
      }
    } else if (move instanceof Move.Withhold withhold) {
      long until = start + withhold.until();
      simulator.remark(names(withhold.who()) + " get no acknowledgment before t=" + until);
      faulty.targets(withhold.who()).forEach(party -> withheldUntil.merge(party, until, Math::max));
    } else if (move instanceof Move.Hold hold) {
      simulator.remark(describe(hold) + " until t=" + (start + hold.until()));
    } else if (!faulty.members.isEmpty()) {
      misbehave(simulator, move, optimistic.get(move.epoch()));
    }
  }

  private void misbehave(
      Simulator<Message, Event> simulator, Move move, OptimisticAdversary phase) {
    if (move instanceof Move.Bind bind && phase.leads()) {
      simulator.remark(
          Text.format(
              "the faulty leader 0-binds %s from number %s on, for %s",
              String.join(" ", bind.requests()), bind.slot(), names(bind.to())));
      phase.bind(faulty.targets(bind.to()), bind.slot(), Coalition.requests(bind.requests()));
    } else if (move instanceof Move.Flood flood) {
      String verb = phase.leads() ? "0-bind " : "initiate ";
      simulator.remark("the faulty " + verb + flood.count() + " requests of their own");
      phase.flood(flood.count());
    } else if (move instanceof Move.Back back) {
      simulator.remark(
          "the faulty will send their " + back.level() + "-bindings to " + names(back.to()));
    } else if (move instanceof Move.Complain complain) {
      simulator.remark("the faulty complain to " + names(complain.to()));
      faulty.sendFromEach(faulty.targets(complain.to()), new Message.Complain(move.epoch()));
    } else if (move instanceof Move.Lie) {
      simulator.remark("the faulty will lie in the recovery of epoch " + move.epoch());
    } else if (move instanceof Move.Forge) {
      simulator.remark("the faulty send forged and malformed messages");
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

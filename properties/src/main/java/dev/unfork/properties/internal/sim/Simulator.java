package dev.unfork.properties.internal.sim;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Runs parties timeslot by timeslot. In each, the adversary acts, all that is due is delivered, and
 * every party that has started is ticked.
 */
public final class Simulator<M, E> {
  private record Delivery<M>(Node to, Input<M> input) {}

  private final SortedMap<Node, Party<M, E>> nodes = new TreeMap<>();
  private final Map<Long, List<Delivery<M>>> queue = new HashMap<>();
  private final Set<PartyId> faulty;
  private final Map<PartyId, Integer> starts;
  private final long delta;
  private final Adversary<M, E> adversary;
  private final List<Observer<M, E>> observers;
  private long now;
  private long longestDelay;
  private long gst;

  /**
   * Sets up a run.
   *
   * @param parties all correct parties, and the faulty ones that run the protocol's own code
   * @param starts the first timeslot of each party that does not start at 0
   * @param delta the bound Δ against which GST is measured
   */
  public Simulator(
      Map<PartyId, Party<M, E>> parties,
      Set<PartyId> faulty,
      Map<PartyId, Integer> starts,
      long delta,
      Adversary<M, E> adversary,
      List<Observer<M, E>> observers) {
    for (Map.Entry<PartyId, Party<M, E>> entry : parties.entrySet()) {
      nodes.put(new Node(entry.getKey(), false), entry.getValue());
      if (!faulty.contains(entry.getKey())) {
        gst = Math.max(gst, starts.getOrDefault(entry.getKey(), 0));
      }
    }
    this.faulty = faulty;
    this.starts = starts;
    this.delta = delta;
    this.adversary = adversary;
    this.observers = new ArrayList<>(observers);
    this.observers.add(adversary);
  }

  /** The timeslot that is running, or that runs next. */
  public long now() {
    return now;
  }

  /** The network's record so far. */
  public Timing timing() {
    return new Timing(longestDelay, gst);
  }

  /** Runs one timeslot. */
  public void runTimeslot() {
    adversary.act(this);
    for (Delivery<M> delivery : queue.getOrDefault(now, List.of())) {
      step(delivery.to, delivery.input);
    }
    queue.remove(now);
    for (Node node : List.copyOf(nodes.keySet())) {
      if (now >= startOf(node)) {
        step(node, new Input.Tick<>());
      }
    }
    observers.forEach(observer -> observer.endOfTimeslot(now));
    now++;
  }

  /** Delivers a message in this timeslot, over the channel of a sender that is not correct. */
  public void inject(PartyId from, PartyId to, M message) {
    if (!faulty.contains(from) && nodes.containsKey(new Node(from, false))) {
      throw new IllegalArgumentException("the adversary cannot use the channel of " + from);
    }
    if (!faulty.contains(to)) {
      observers.forEach(observer -> observer.injected(now, to, message));
    }
    schedule(new Node(to, false), now, new Input.Receive<>(from, message));
  }

  /** Hands a node a transaction in this timeslot. */
  public void submit(Node to, Transaction transaction) {
    schedule(to, now, new Input.Submit<>(transaction));
  }

  /** Starts a second copy of a running faulty party, with what is on its way to the first. */
  public void startTwin(PartyId party) {
    Node original = new Node(party, false);
    Party<M, E> state = nodes.get(original);
    if (state != null && faulty.contains(party)) {
      Node twin = new Node(party, true);
      nodes.put(twin, state);
      for (List<Delivery<M>> due : queue.values()) {
        due.addAll(
            due.stream()
                .filter(d -> d.to.equals(original))
                .map(d -> new Delivery<>(twin, d.input))
                .toList());
      }
    }
  }

  /** Ends the second copy of a party. */
  public void stopTwin(PartyId party) {
    nodes.remove(new Node(party, true));
  }

  /** Adds a line to the story. */
  public void remark(String text) {
    observers.forEach(observer -> observer.remark(now, text));
  }

  private void step(Node node, Input<M> input) {
    Party<M, E> state = nodes.get(node);
    if (state == null) {
      return;
    }
    Step<M, E> step = state.step(input);
    nodes.put(node, step.next());
    if (!faulty.contains(node.party())) {
      for (Observer<M, E> observer : observers) {
        observer.input(now, node.party(), input);
        step.events().forEach(event -> observer.event(now, node.party(), event));
        step.broadcast().forEach(message -> observer.sent(now, node.party(), message));
      }
    }
    step.broadcast().forEach(message -> broadcast(node, message));
  }

  private void broadcast(Node from, M message) {
    Input<M> input = new Input.Receive<>(from.party(), message);
    for (Node to : nodes.keySet()) {
      if (to.party().equals(from.party())) {
        continue;
      }
      long delay = adversary.delay(now, from, to, message);
      boolean reliable = !faulty.contains(from.party()) && !faulty.contains(to.party());
      if (delay == Adversary.NEVER && !reliable) {
        continue;
      }
      if (delay < 1) {
        throw new IllegalStateException("a delay of " + delay + " from " + from + " to " + to);
      }
      long arrival = schedule(to, now + delay, input);
      if (reliable) {
        longestDelay = Math.max(longestDelay, arrival - now);
        gst = arrival - now > delta ? Math.max(gst, arrival - delta) : gst;
      }
    }
  }

  private long schedule(Node to, long earliest, Input<M> input) {
    long arrival = Math.max(earliest, startOf(to));
    queue.computeIfAbsent(arrival, time -> new ArrayList<>()).add(new Delivery<>(to, input));
    return arrival;
  }

  private long startOf(Node node) {
    return starts.getOrDefault(node.party(), 0);
  }
}

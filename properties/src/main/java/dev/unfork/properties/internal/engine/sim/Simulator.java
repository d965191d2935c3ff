package dev.unfork.properties.internal.engine.sim;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Runs parties timeslot by timeslot. In each, the adversary acts, all that is due is delivered, and
 * every party that has started is ticked.
 */
public final class Simulator<M, E> {
  /** No plan within the limits should need more; a run that is cut off here is undecided. */
  private static final long LAST_TIMESLOT = 2_000_000;

  /** {@code owedSince} is when a correct party sent it, if it is owed. */
  private record Delivery<M>(Node to, Input<M> input, OptionalLong owedSince) {}

  private final Nodes<M, E> nodes = new Nodes<>();
  private final Map<Long, List<Delivery<M>>> queue = new HashMap<>();
  private final Set<PartyId> faulty;
  private final Map<PartyId, Integer> starts;
  private final DelayRecord delays;
  private final Adversary<M, E> adversary;
  private final List<Observer<M, E>> observers;
  private final Map<PartyId, List<Input.Receive<M>>> backlogs = new TreeMap<>();
  private final Input<M> tick = new Input.Tick<>();
  private BiPredicate<PartyId, M> listens = (party, message) -> true;
  private long now;
  private long lastEvent;
  private long lastBusy;
  private @Nullable Interceptor<M, E> interceptor;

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
    long lastStart = 0;
    for (Map.Entry<PartyId, Party<M, E>> entry : parties.entrySet()) {
      nodes.put(new Node(entry.getKey(), false), entry.getValue());
      if (!faulty.contains(entry.getKey())) {
        lastStart = Math.max(lastStart, starts.getOrDefault(entry.getKey(), 0));
      }
    }
    this.faulty = new HashSet<>(faulty);
    this.starts = starts;
    this.delays = new DelayRecord(delta, lastStart);
    this.adversary = adversary;
    this.observers = new ArrayList<>(observers);
    this.observers.add(adversary);
  }

  /** Adds an observer, before the first timeslot. */
  public void watch(Observer<M, E> observer) {
    observers.add(observer);
  }

  /**
   * Says who gets which broadcasts, before the first timeslot.
   *
   * @param latecomers those who will {@link #join}; what the correct send is kept for them
   * @param filter leaves out only messages that their receiver would not read
   */
  public void subscribe(Set<PartyId> latecomers, BiPredicate<PartyId, M> filter) {
    latecomers.forEach(party -> backlogs.put(party, new ArrayList<>()));
    listens = filter;
  }

  /** The timeslot that is running, or that runs next. */
  public long now() {
    return now;
  }

  /** The last timeslot in which a correct party had an event. */
  public long lastEvent() {
    return lastEvent;
  }

  /** The network's record so far. */
  public Timing timing() {
    return timing(delays.delta);
  }

  /** The same for a protocol that assumes another bound than Δ. */
  public Timing timing(long bound) {
    return delays.timing(bound);
  }

  /**
   * Runs until it has been quiet for {@code calm} timeslots and no deadline is open.
   *
   * @param busy asked before each timeslot: whether the adversary still has something to do
   * @param busyUntil the last timeslot in which something is known to happen
   */
  public void runWhile(
      BooleanSupplier busy, LongSupplier busyUntil, long calm, BooleanSupplier waiting) {

    do {
      lastBusy = busy.getAsBoolean() ? now : lastBusy;
      runTimeslot();
    } while (now <= LAST_TIMESLOT
        && (now <= Math.max(lastBusy, busyUntil.getAsLong()) + calm || waiting.getAsBoolean()));
  }

  private void runTimeslot() {
    adversary.act(this);
    if (interceptor != null) {
      interceptor.act();
    }
    List<Delivery<M>> due = queue.get(now);
    if (due != null) {
      for (int k = 0; k < due.size(); k++) {
        step(due.get(k).to, due.get(k).input);
      }
      queue.remove(now);
    }
    for (Nodes.Running<M, E> running : nodes.all()) {
      if (now >= startOf(running.node)) {
        step(running, tick);
      }
    }
    for (int k = 0; k < observers.size(); k++) {
      observers.get(k).endOfTimeslot(now);
    }
    now++;
  }

  /** Adds a second adversary, before the first timeslot. It is given its own way to the parties. */
  public void intercept(Function<Interception<M, E>, Interceptor<M, E>> make) {
    interceptor = make.apply(new Interception<>(this));
  }

  Set<PartyId> faulty() {
    return Collections.unmodifiableSet(faulty);
  }

  List<Nodes.Running<M, E>> startedAndCorrect() {
    return nodes.all().stream()
        .filter(each -> !faulty.contains(each.node.party()) && now >= startOf(each.node))
        .toList();
  }

  /** Drops what is due at a node now, is owed to nobody, and passes the test. */
  void withhold(Node to, Predicate<Input<M>> test) {
    queue
        .getOrDefault(now, new ArrayList<>())
        .removeIf(due -> due.to.equals(to) && due.owedSince.isEmpty() && test.test(due.input));
  }

  void markBusy() {
    lastBusy = now;
  }

  void deliverAtOnce(Nodes.Running<M, E> to, Input.Receive<M> input) {
    observers.forEach(observer -> observer.injected(now, to.node.party(), input.message()));
    step(to, input);
  }

  /** Delivers a message in this timeslot, over the channel of a sender that is not correct. */
  public void inject(PartyId from, PartyId to, M message) {
    if (isCorrectAndRunning(from)) {
      throw new IllegalArgumentException("the adversary cannot use the channel of " + from);
    }
    if (!faulty.contains(to)) {
      observers.forEach(observer -> observer.injected(now, to, message));
    }
    if (interceptor != null) {
      interceptor.overhear(from, message);
    }
    schedule(new Node(to, false), now, new Input.Receive<>(from, message));
  }

  /** The same for each of these parties, with each of these messages. */
  public void injectAll(PartyId from, List<PartyId> to, List<? extends M> messages) {
    to.forEach(party -> messages.forEach(message -> inject(from, party, message)));
  }

  /** Gives a party, if it is running, the environment's word before anything else arrives. */
  public void announce(PartyId to, M message) {
    observers.forEach(observer -> observer.announced(now, message));
    step(new Node(to, false), new Input.Announce<>(message));
  }

  /** Starts a latecomer. The delay of all that was kept for it counts from now. */
  public void join(PartyId party, Party<M, E> state) {
    Node node = new Node(party, false);
    nodes.put(node, state);
    observers.forEach(observer -> observer.joined(now, party));
    for (Input.Receive<M> kept : backlogs.getOrDefault(party, List.of())) {
      send(new Node(kept.from(), false), node, kept, true);
    }
    backlogs.remove(party);
  }

  /** Stops a party for ever. What it has sent still arrives. */
  public void leave(PartyId party) {
    if (isCorrectAndRunning(party)) {
      observers.forEach(observer -> observer.left(now, party));
    }
    nodes.remove(new Node(party, false));
    stopTwin(party);
    backlogs.remove(party);
  }

  /** Makes a party faulty. Its code runs on, but nobody watches it or owes it a message. */
  public void corrupt(PartyId party) {
    if (faulty.add(party)) {
      observers.forEach(observer -> observer.corrupted(now, party));
    }
  }

  /** Whether the party is running, and has not been corrupted. */
  public boolean isCorrectAndRunning(PartyId party) {
    return !faulty.contains(party) && nodes.containsKey(new Node(party, false));
  }

  /** Hands a node a transaction in this timeslot. */
  public void submit(Node to, Transaction transaction) {
    schedule(to, now, new Input.Submit<>(transaction));
  }

  /** The same for the original of each of these parties. */
  public void submitAll(List<PartyId> to, String payload) {
    to.forEach(party -> submit(new Node(party, false), new Transaction(payload)));
  }

  /** Starts a copy, from 1 on, of a running faulty party, with what is on its way to the first. */
  public void startTwin(PartyId party, int copy) {
    Node original = new Node(party, false);
    Nodes.Running<M, E> running = nodes.get(original);
    if (running != null && faulty.contains(party)) {
      Node twin = new Node(party, copy);
      nodes.put(twin, running.state);
      for (List<Delivery<M>> due : queue.values()) {
        for (Delivery<M> delivery : List.copyOf(due)) {
          if (delivery.to.equals(original)) {
            due.add(new Delivery<>(twin, delivery.input, OptionalLong.empty()));
          }
        }
      }
    }
  }

  /** Ends all twins of a party. */
  public void stopTwin(PartyId party) {
    nodes.removeTwins(party);
  }

  /** Keeps those of the messages under way that pass the test from arriving before a timeslot. */
  public void postpone(Predicate<M> test, long until) {
    for (long time = now; time < until; time++) {
      List<Delivery<M>> kept = new ArrayList<>();
      for (Delivery<M> delivery : queue.getOrDefault(time, List.of())) {
        if (delivery.input instanceof Input.Receive<M> receive && test.test(receive.message())) {
          enqueue(delivery, until);
        } else {
          kept.add(delivery);
        }
      }
      queue.replace(time, kept);
    }
  }

  /** Whether nothing is under way. */
  public boolean isIdle() {
    return queue.isEmpty();
  }

  /** Adds a line to the story. */
  public void remark(String text) {
    observers.forEach(observer -> observer.remark(now, text));
  }

  private void step(Node node, Input<M> input) {
    Nodes.Running<M, E> running = nodes.get(node);
    if (running != null) {
      step(running, input);
    }
  }

  private void step(Nodes.Running<M, E> running, Input<M> input) {
    Node node = running.node;
    Step<M, E> step =
        interceptor == null
            ? running.state.step(input)
            : new Interception<>(this).step(interceptor, running, input);
    running.state = step.next();

    boolean silent = step.events().isEmpty() && step.broadcast().isEmpty();
    if (!faulty.contains(node.party())) {
      lastEvent = step.events().isEmpty() ? lastEvent : now;
      for (int k = 0; k < observers.size(); k++) {
        Observer<M, E> observer = observers.get(k);
        observer.input(now, node.party(), input);
        if (!silent) {
          show(observer, node.party(), step);
        }
      }
    }
    if (!silent) {
      each(step.broadcast(), message -> broadcast(node, message));
    }
  }

  private void show(Observer<M, E> observer, PartyId party, Step<M, E> step) {
    each(step.events(), event -> observer.event(now, party, event));
    each(step.broadcast(), message -> observer.sent(now, party, message));
  }

  // Most of these lists are empty, and forEach would make an iterator for each.
  private static <T> void each(io.vavr.collection.List<T> items, Consumer<T> action) {
    for (io.vavr.collection.List<T> rest = items; !rest.isEmpty(); rest = rest.tail()) {
      action.accept(rest.head());
    }
  }

  private void broadcast(Node from, M message) {
    Input.Receive<M> input = new Input.Receive<>(from.party(), message);
    boolean correct = !faulty.contains(from.party());
    for (Nodes.Running<M, E> running : nodes.all()) {
      Node to = running.node;
      if (!to.party().equals(from.party()) && listens.test(to.party(), message)) {
        send(from, to, input, correct && !faulty.contains(to.party()));
      }
    }
    backlogs.forEach(
        (latecomer, kept) -> {
          if (correct && listens.test(latecomer, message)) {
            kept.add(input);
          }
        });
  }

  private void send(Node from, Node to, Input.Receive<M> input, boolean reliable) {
    long delay = adversary.delay(now, from, to, input.message(), reliable);
    if (delay == Adversary.NEVER && !reliable) {
      return;
    }
    if (delay < 1) {
      throw new IllegalStateException("a delay of " + delay + " from " + from + " to " + to);
    }
    OptionalLong owedSince = reliable ? OptionalLong.of(now) : OptionalLong.empty();
    enqueue(new Delivery<>(to, input, owedSince), now + delay);
    long again = adversary.duplicate(now, from, to, input.message());
    if (again >= 1) {
      schedule(to, now + again, input);
    }
  }

  private void schedule(Node to, long earliest, Input<M> input) {
    enqueue(new Delivery<>(to, input, OptionalLong.empty()), earliest);
  }

  private void enqueue(Delivery<M> delivery, long earliest) {
    long arrival = Math.max(earliest, startOf(delivery.to));
    List<Delivery<M>> due = queue.get(arrival);
    if (due == null) {
      due = new ArrayList<>();
      queue.put(arrival, due);
    }
    due.add(delivery);
    if (delivery.owedSince.isPresent()) {
      delays.add(delivery.owedSince.getAsLong(), arrival);
    }
  }

  private long startOf(Node node) {
    return starts.isEmpty() ? 0 : starts.getOrDefault(node.party(), 0);
  }
}

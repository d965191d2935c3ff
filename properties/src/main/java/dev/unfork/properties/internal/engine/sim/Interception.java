package dev.unfork.properties.internal.engine.sim;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What an {@link Interceptor} can do to a run. */
public record Interception<M, E>(Simulator<M, E> simulator) {
  /** The faulty parties, as they are at any time. */
  public Set<PartyId> faulty() {
    return simulator.faulty();
  }

  /** The state of each correct party that has started. */
  public SortedMap<PartyId, Party<M, E>> correct() {
    SortedMap<PartyId, Party<M, E>> states = new TreeMap<>();
    simulator.startedAndCorrect().forEach(each -> states.put(each.node.party(), each.state));
    return states;
  }

  /**
   * Hands such a party a message at once, and says whether that changed it.
   *
   * @param withheld which of the messages that the same sender has due there now are lost
   */
  public boolean deliver(PartyId from, PartyId to, M message, Predicate<M> withheld) {
    Nodes.Running<M, E> receiver =
        simulator.startedAndCorrect().stream()
            .filter(each -> each.node.party().equals(to))
            .findFirst()
            .orElseThrow();
    Party<M, E> before = receiver.state;
    keepRunning();
    simulator.withhold(
        receiver.node,
        due ->
            due instanceof Input.Receive<M> receive
                && receive.from().equals(from)
                && withheld.test(receive.message()));
    simulator.deliverAtOnce(receiver, new Input.Receive<>(from, message));
    return !before.equals(receiver.state);
  }

  /** Keeps the run from ending, though nothing happens. */
  public void keepRunning() {
    simulator.markBusy();
  }

  /** A node's step, which the interceptor is shown. */
  Step<M, E> step(Interceptor<M, E> interceptor, Nodes.Running<M, E> running, Input<M> input) {
    PartyId party = running.node.party();
    Step<M, E> step;
    try {
      step = running.state.step(input);
    } catch (RuntimeException | StackOverflowError thrown) {
      interceptor.threw(simulator.now(), party, thrown);
      return Step.silent(running.state);
    }
    if (!faulty().contains(party)) {
      interceptor.stepped(simulator.now(), party, input, step);
    }
    step.broadcast().forEach(message -> interceptor.overhear(party, message));
    return step;
  }
}

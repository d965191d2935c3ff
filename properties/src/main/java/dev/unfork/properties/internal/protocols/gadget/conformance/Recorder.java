package dev.unfork.properties.internal.protocols.gadget.conformance;

import static dev.unfork.properties.internal.protocols.gadget.conformance.StateProjection.message;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.protocols.gadget.cluster.Cluster;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Writes down a simulated run as steps of the specification. The simulator shows no state, so each
 * party's inputs are given to a copy of it, which is the same function.
 */
final class Recorder implements Observer<Message, Event> {
  private final Cluster cluster;
  private final Map<PartyId, StateProjection> copies = new HashMap<>();
  private final Map<PartyId, Set<List<TlaValue>>> received = new HashMap<>();
  private final Set<PartyId> faulty = new HashSet<>();
  private final List<TlaValue> transactions = new ArrayList<>();
  private final List<TlaValue> steps = new ArrayList<>();

  // Within a round the specification has the environment first, and then the parties in turn.
  private final SortedMap<PartyId, List<Input<Message>>> inputs = new TreeMap<>();
  private Optional<TlaValue> delivery = Optional.empty();
  private int instance = 1;

  Recorder(Cluster cluster) {
    this.cluster = cluster;
  }

  TlaValue run() {
    return Steps.run(steps).with("transactions", Terms.set(transactions));
  }

  @Override
  public void joined(long time, PartyId party) {
    name("Wake", List.of(party));
  }

  @Override
  public void left(long time, PartyId party) {
    if (cluster.setup().clients().contains(party)) {
      corrupted(time, party);
    }
  }

  @Override
  public void corrupted(long time, PartyId party) {
    faulty.add(party);
    name("Corrupt", List.of(party));
  }

  @Override
  public void announced(long time, Message message) {
    if (message instanceof Message.Recover order && order.instance() > instance) {
      instance = order.instance();
      name("Recover", order.committee().members());
    }
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    if (input instanceof Input.Submit<Message> submit) {
      transactions.add(Terms.of(submit.transaction()));
      Log log = Log.empty().append(submit.transaction());
      steps.add(environment("Submit", List.of(message("transaction", 0, party.number(), log))));
    }
    if (input instanceof Input.Submit || input instanceof Input.Announce) {
      projection(party).give(input);
    } else {
      inputs.computeIfAbsent(party, p -> new ArrayList<>()).add(input);
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Delivered delivered && delivery.isEmpty()) {
      Seq<TlaValue> forged =
          delivered
              .bookmarks()
              .filter(b -> faulty.contains(b.validator()))
              .map(b -> message("bookmark", instance, b.validator().number(), b.ledger()));
      delivery = Optional.of(environment("Deliver", forged));
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    delivery.ifPresent(steps::add);
    delivery = Optional.empty();
    inputs.forEach((party, given) -> given.forEach(input -> record(party, input)));
    inputs.clear();
    steps.add(environment("Tick", List.of()));
  }

  // A repeat that has no effect is left out. If it had one, the next state would show it.
  private void record(PartyId party, Input<Message> input) {
    TlaValue step = projection(party).give(input);
    if (input instanceof Input.Receive<Message> receive) {
      List<TlaValue> message = StateProjection.toSpec(receive.message());
      boolean repeat = !received.computeIfAbsent(party, p -> new HashSet<>()).add(message);
      if (message.isEmpty() || repeat && projection(party).sent().isEmpty()) {
        return;
      }
    }
    steps.add(step);
  }

  private StateProjection projection(PartyId party) {
    return copies.computeIfAbsent(party, p -> new StateProjection(cluster, p));
  }

  private void name(String action, Iterable<PartyId> parties) {
    steps.add(
        environment(
            action, Vector.ofAll(parties).map(p -> message("party", 0, p.number(), Log.empty()))));
  }

  private static TlaValue environment(String action, Iterable<TlaValue> messages) {
    return Steps.of(action, 0, messages, List.of());
  }
}

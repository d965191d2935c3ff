package dev.unfork.properties.internal.protocols.gadget.conformance;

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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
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
  private final Map<PartyId, StateProjection> shadows = new HashMap<>();
  private final Map<PartyId, Set<List<TlaValue>>> received = new HashMap<>();
  private final Set<PartyId> faulty = new HashSet<>();
  private final Set<TlaValue> transactions = new LinkedHashSet<>();
  private final List<TlaValue> steps = new ArrayList<>();

  // Within a round the specification has the environment first, and then the parties in turn.
  private final SortedMap<PartyId, List<Input<Message>>> inputs = new TreeMap<>();
  private Optional<TlaValue> delivery = Optional.empty();
  private int instance = 1;

  Recorder(Cluster cluster) {
    this.cluster = cluster;
  }

  Set<TlaValue> transactions() {
    return transactions;
  }

  TlaValue run() {
    return Steps.run(steps);
  }

  @Override
  public void joined(long time, PartyId party) {
    steps.add(naming("Wake", List.of(party)));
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
    steps.add(naming("Corrupt", List.of(party)));
  }

  @Override
  public void announced(long time, Message message) {
    if (message instanceof Message.Recover order && order.instance() > instance) {
      instance = order.instance();
      steps.add(naming("Recover", order.committee().members().toJavaList()));
    }
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    if (input instanceof Input.Submit<Message> submit) {
      transactions.add(Terms.of(submit.transaction()));
      TlaValue message =
          StateProjection.message(
              "transaction", 0, party.number(), Log.empty().append(submit.transaction()));
      steps.add(Steps.of("Submit", 0, List.of(message), List.of()));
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
      List<TlaValue> forged =
          delivered
              .bookmarks()
              .filter(b -> faulty.contains(b.validator()))
              .map(
                  b ->
                      StateProjection.message(
                          "bookmark", instance, b.validator().number(), b.ledger()))
              .toJavaList();
      delivery = Optional.of(Steps.of("Deliver", 0, forged, List.of()));
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    delivery.ifPresent(steps::add);
    delivery = Optional.empty();
    inputs.forEach((party, given) -> given.forEach(input -> record(party, input)));
    inputs.clear();
    steps.add(Steps.of("Tick", 0, List.of(), List.of()));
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
    return shadows.computeIfAbsent(party, p -> new StateProjection(cluster, p));
  }

  private static TlaValue naming(String action, List<PartyId> parties) {
    return Steps.of(
        action,
        0,
        parties.stream()
            .map(party -> StateProjection.message("party", 0, party.number(), Log.empty()))
            .toList(),
        List.of());
  }
}

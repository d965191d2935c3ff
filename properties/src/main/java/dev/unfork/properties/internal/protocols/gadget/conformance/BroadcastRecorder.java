package dev.unfork.properties.internal.protocols.gadget.conformance;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.protocols.gadget.cluster.Cluster;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Writes down the broadcast of a simulated run's first recovery as steps of its specification. */
final class BroadcastRecorder implements Observer<Message, Event> {
  private final Cluster cluster;
  private final Set<PartyId> faulty = new TreeSet<>();
  private final Map<PartyId, Log> inputs = new HashMap<>();
  private final List<Map<PartyId, List<SignatureChain>>> rounds = new ArrayList<>();
  private Map<PartyId, List<SignatureChain>> round = new HashMap<>();
  private Optional<Committee> committee = Optional.empty();
  private boolean delivered;
  private boolean closed;

  BroadcastRecorder(Cluster cluster) {
    this.cluster = cluster;
  }

  @Override
  public void announced(long time, Message message) {
    if (message instanceof Message.Recover order && order.instance() == 2) {
      committee = Optional.of(order.committee());
    }
    closed |= message.instance() > 2;
  }

  @Override
  public void corrupted(long time, PartyId party) {
    if (!closed) {
      faulty.add(party);
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    if (message instanceof Message.Relay relay) {
      inputs.putIfAbsent(party, relay.chain().value());
    }
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    if (input instanceof Input.Receive<Message> receive
        && receive.message() instanceof Message.Relay relay
        && relay.instance() == 2) {
      round.computeIfAbsent(party, p -> new ArrayList<>()).add(relay.chain());
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    delivered |= !closed && event instanceof Event.Delivered;
  }

  @Override
  public void endOfTimeslot(long time) {
    if (committee.isPresent() && !closed) {
      rounds.add(round);
    }
    round = new HashMap<>();
    closed |= delivered;
  }

  /** Nothing unless the broadcast ran to its end with a faulty member. */
  Optional<TlaValue> run() {
    if (!delivered || committee.isEmpty() || faulty.stream().noneMatch(committee.get()::contains)) {
      return Optional.empty();
    }
    TlaValue members = Terms.setOf(committee.get().members());
    Function<PartyId, TlaValue> input = party -> Terms.of(inputs.getOrDefault(party, Log.empty()));
    TlaValue cast =
        struct("members", members)
            .with("origins", members)
            .with("faulty", Terms.setOf(faulty))
            .with("input", TlaValue.sequence(cluster.setup().validators(), input));
    BroadcastProjection copies =
        new BroadcastProjection(
            cluster.keys(), committee.get(), cluster.setup().delta(), cluster.rules(), cast);
    List<TlaValue> steps = new ArrayList<>();
    for (Map<PartyId, List<SignatureChain>> arrivals : rounds) {
      for (PartyId party : committee.get().members().removeAll(faulty)) {
        arrivals.getOrDefault(party, List.of()).forEach(c -> steps.add(copies.extract(party, c)));
        steps.add(copies.endTurn(party));
      }
      steps.add(Steps.of("Tick", 0, List.of(), List.of()));
    }
    return Optional.of(Steps.run(steps).with("cast", cast));
  }
}

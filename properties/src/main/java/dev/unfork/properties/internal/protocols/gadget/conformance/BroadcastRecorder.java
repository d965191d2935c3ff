package dev.unfork.properties.internal.protocols.gadget.conformance;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.dolevstrong.internal.DolevStrong;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Instance;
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
import java.util.TreeMap;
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
    Instance instance = new Instance(cluster.gadget().first().chain(), 2, committee.get());
    List<PartyId> members = committee.get().members().toJavaList();
    Function<PartyId, Log> inputOf = party -> inputs.getOrDefault(party, Log.empty());
    Map<PartyId, BroadcastProjection> shadows = new TreeMap<>();
    for (PartyId party : committee.get().members().removeAll(faulty)) {
      DolevStrong start =
          DolevStrong.begin(
                  instance,
                  cluster.keys().signer(party),
                  cluster.setup().delta(),
                  cluster.rules().broadcast(),
                  inputOf.apply(party))
              .next();
      shadows.put(party, new BroadcastProjection(start, members));
    }
    List<TlaValue> steps = new ArrayList<>();
    for (Map<PartyId, List<SignatureChain>> arrivals : rounds) {
      shadows.forEach(
          (party, projection) -> {
            arrivals
                .getOrDefault(party, List.of())
                .forEach(chain -> steps.add(projection.extract(chain)));
            steps.add(projection.endTurn());
          });
      steps.add(Steps.of("Tick", 0, List.of(), List.of()));
    }
    TlaValue roles =
        TlaValue.struct("members", Terms.setOf(members))
            .with("origins", Terms.setOf(members))
            .with("faulty", Terms.setOf(faulty))
            .with(
                "input",
                TlaValue.sequence(
                    cluster.setup().validators(), party -> Terms.of(inputOf.apply(party))));
    return Optional.of(Steps.run(steps).with("cast", roles));
  }
}

package dev.unfork.properties.internal.protocols.gadget;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Both directions of conformance for Dolev-Strong. */
record BroadcastConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  @Override
  public Binding<?> binding(TlaValue parameters) {
    List<Long> stakes = List.copyOf(Terms.byParty(parameters.get("stake"), Long::valueOf).values());
    return new BroadcastBinding(
        Scheme.IDEAL.keys(stakes.size()),
        Committee.ofStakes(stakes),
        parameters.getInt("delta"),
        GadgetVariants.rulesOf(variant),
        parameters.get("cast"));
  }

  @Override
  public List<Batch> batches() {
    return GadgetConformance.RECORDED.stream()
        .filter(parameters -> parameters.get("recovers").asBoolean())
        .map(this::batch)
        .toList();
  }

  private Batch batch(TlaValue parameters) {
    Setup setup = GadgetConformance.setup(parameters);
    return new Batch(
        runs -> struct("Stake", parameters.get("stake")).with("Delta", setup.delta()),
        0,
        100,
        seed -> {
          FirstBroadcast found = new FirstBroadcast();
          new GadgetSimulation().observe(PlanGenerator.expressible(seed, setup), variant, found);
          return found.run(Cluster.of(setup, variant));
        });
  }

  /** Finds the inputs of the broadcast in a run's first recovery. */
  private static final class FirstBroadcast implements Observer<Message, Event> {
    private final Set<PartyId> faulty = new TreeSet<>();
    private final Map<PartyId, Log> inputs = new HashMap<>();
    private final List<Map<PartyId, List<SignatureChain>>> rounds = new ArrayList<>();
    private Map<PartyId, List<SignatureChain>> round = new HashMap<>();
    private Optional<Committee> committee = Optional.empty();
    private boolean delivered;
    private boolean closed;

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
    Optional<TlaValue> run(Cluster cluster) {
      if (!delivered
          || committee.isEmpty()
          || faulty.stream().noneMatch(committee.get()::contains)) {
        return Optional.empty();
      }
      TlaValue members = Terms.setOf(committee.get().members());
      Function<PartyId, TlaValue> input =
          party -> Terms.of(inputs.getOrDefault(party, Log.empty()));
      TlaValue cast =
          struct("members", members)
              .with("origins", members)
              .with("faulty", Terms.setOf(faulty))
              .with("input", TlaValue.sequence(cluster.setup().validators(), input));
      BroadcastBinding binding =
          new BroadcastBinding(
              cluster.keys(), committee.get(), cluster.setup().delta(), cluster.rules(), cast);
      rounds.forEach(
          arrivals -> binding.round(committee.get().members().removeAll(faulty), arrivals));
      return Optional.of(binding.run().with("cast", cast));
    }
  }
}

package dev.unfork.properties.internal.protocols.gadget;

import static dev.unfork.properties.internal.protocols.gadget.StateProjection.message;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.sim.Observer;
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
 * Gives parties the inputs of a behaviour, or of a simulated run. The specification assumes the
 * broadcast, so beside a behaviour the real one runs, led to the outcome that TLC chose.
 */
final class GadgetBinding extends Binding<StateProjection> implements Observer<Message, Event> {
  private final Cluster cluster;
  private final List<Instance> instances = new ArrayList<>();

  // Of a behaviour: the broadcast's messages in flight, and who is to be faulty before it ends.
  private final List<Message> chains = new ArrayList<>();
  private final Set<PartyId> silenced = new HashSet<>();

  // Of a run. Within a round the specification has the environment first, and then the parties in
  // turn, so their inputs wait.
  private final SortedMap<PartyId, List<Input<Message>>> inputs = new TreeMap<>();
  private final Map<PartyId, Set<List<TlaValue>>> received = new HashMap<>();
  private final Set<PartyId> faulty = new HashSet<>();
  private final List<TlaValue> transactions = new ArrayList<>();
  private Optional<TlaValue> delivery = Optional.empty();

  GadgetBinding(Cluster cluster, List<PartyId> awake) {
    this.cluster = cluster;
    instances.add(cluster.gadget().first().instance());
    for (PartyId party : awake) {
      parties.put(party, new StateProjection(cluster, party));
    }
  }

  @Override
  protected StateProjection start(PartyId party) {
    return new StateProjection(cluster, party);
  }

  @Override
  protected List<TlaValue> take(List<TlaValue> steps) {
    PartyId party = Terms.by(steps.get(0));
    List<TlaValue> read = steps.get(0).getAll("messages");
    Input<Message> input =
        read.isEmpty() ? new Input.Tick<>() : new Input.Receive<>(party, toJava(read.get(0)));
    return List.of(give(party, input));
  }

  @Override
  protected void environment(List<TlaValue> steps) {
    TlaValue step = steps.get(0);
    switch (Steps.action(step)) {
      case "Corrupt" -> named(step).forEach(parties::remove);
      case "Wake" -> named(step).forEach(this::wake);
      case "Submit" -> step.getAll("messages").forEach(this::submit);
      case "Recover" -> recover(named(step), steps.subList(1, steps.size()));
      case "Tick" -> relayChains();
      case "Deliver" -> silenced.clear();
      default -> throw new IllegalArgumentException("there is no action " + Steps.action(step));
    }
  }

  private void wake(PartyId client) {
    parties.put(client, start(client));
    announce(client);
  }

  private void submit(TlaValue given) {
    give(Terms.by(given), new Input.Submit<>(Terms.log(given.get("log")).transactions().head()));
  }

  private void recover(List<PartyId> members, List<TlaValue> later) {
    Committee all = cluster.setup().committee();
    Committee kept = all.without(all.members().removeAll(members));
    Instance next = new Instance(current().chain(), instances.size() + 1, kept);
    instances.add(next);
    chains.clear();
    for (TlaValue step : later) {
      if ("Corrupt".equals(Steps.action(step))) {
        silenced.addAll(named(step));
      } else if ("Deliver".equals(Steps.action(step))) {
        for (TlaValue forged : step.getAll("messages")) {
          Signer origin = cluster.keys().signer(Terms.by(forged));
          SignatureChain chain = SignatureChain.start(next, Terms.log(forged.get("log")), origin);
          chains.add(new Message.Relay(next.number(), chain));
        }
        break;
      }
    }
    List.copyOf(parties.keySet()).forEach(this::announce);
    parties.keySet().removeIf(party -> all.contains(party) && !members.contains(party));
  }

  private void relayChains() {
    List<Message> due = List.copyOf(chains);
    chains.clear();
    for (PartyId party : List.copyOf(parties.keySet())) {
      due.forEach(chain -> give(party, new Input.Receive<>(party, chain)));
    }
  }

  private void announce(PartyId party) {
    Message order = new Message.Recover(current().number(), current().committee());
    give(party, new Input.Announce<>(order));
  }

  private TlaValue give(PartyId party, Input<Message> input) {
    StateProjection projection = parties.get(party);
    if (projection == null) {
      throw new IllegalArgumentException(party + " acts, but is not correct and awake");
    }
    TlaValue step = projection.give(input);
    projection.sent().stream()
        .filter(m -> m instanceof Message.Relay && !silenced.contains(party))
        .forEach(chains::add);
    return step;
  }

  private Message toJava(TlaValue message) {
    Instance instance = instances.get(message.getInt("instance") - 1);
    Log log = Terms.log(message.get("log"));
    if ("genesis".equals(message.get("type").asText())) {
      return Message.GenesisVote.sign(instance, log, cluster.keys().signer(Terms.by(message)));
    }
    Signer referee = cluster.keys().signer(cluster.setup().referee());
    return new Message.Witnessed(
        instance.number(),
        Scripted.Certificate.sign(
            instance.from(Log.empty()), log, io.vavr.collection.TreeSet.empty(), referee));
  }

  private Instance current() {
    return instances.get(instances.size() - 1);
  }

  private static List<PartyId> named(TlaValue step) {
    return step.getAll("messages").stream().map(Terms::by).toList();
  }

  @Override
  public TlaValue.Struct run() {
    return super.run().with("transactions", Terms.set(transactions));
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
    if (message instanceof Message.Recover order && order.instance() > current().number()) {
      instances.add(new Instance(current().chain(), order.instance(), order.committee()));
      name("Recover", order.committee().members());
    }
  }

  @Override
  public void input(long time, PartyId party, Input<Message> input) {
    if (input instanceof Input.Submit<Message> submit) {
      transactions.add(Terms.of(submit.transaction()));
      Log log = Log.empty().append(submit.transaction());
      recorded.add(ofNobody("Submit", List.of(message("transaction", 0, party.number(), log))));
    }
    if (input instanceof Input.Submit || input instanceof Input.Announce) {
      party(party).give(input);
    } else {
      inputs.computeIfAbsent(party, p -> new ArrayList<>()).add(input);
    }
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    if (event instanceof Event.Delivered delivered && delivery.isEmpty()) {
      int instance = current().number();
      Seq<TlaValue> forged =
          delivered
              .bookmarks()
              .filter(b -> faulty.contains(b.validator()))
              .map(b -> message("bookmark", instance, b.validator().number(), b.ledger()));
      delivery = Optional.of(ofNobody("Deliver", forged));
    }
  }

  @Override
  public void endOfTimeslot(long time) {
    delivery.ifPresent(recorded::add);
    delivery = Optional.empty();
    inputs.forEach((party, given) -> given.forEach(input -> record(party, input)));
    inputs.clear();
    recorded.add(ofNobody("Tick", List.of()));
  }

  // A repeat that has no effect is left out. If it had one, the next state would show it.
  private void record(PartyId party, Input<Message> input) {
    TlaValue step = party(party).give(input);
    if (input instanceof Input.Receive<Message> receive) {
      List<TlaValue> message = StateProjection.toSpec(receive.message());
      boolean repeat = !received.computeIfAbsent(party, p -> new HashSet<>()).add(message);
      if (message.isEmpty() || repeat && party(party).sent().isEmpty()) {
        return;
      }
    }
    recorded.add(step);
  }

  private void name(String action, Iterable<PartyId> named) {
    Seq<TlaValue> all = Vector.ofAll(named).map(p -> message("party", 0, p.number(), Log.empty()));
    recorded.add(ofNobody(action, all));
  }

  private static TlaValue ofNobody(String action, Iterable<TlaValue> messages) {
    return Steps.of(action, 0, messages, List.of());
  }
}

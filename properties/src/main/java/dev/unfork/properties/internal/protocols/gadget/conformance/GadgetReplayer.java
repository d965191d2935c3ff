package dev.unfork.properties.internal.protocols.gadget.conformance;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Replayer;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.protocols.gadget.cluster.Cluster;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Gives Java parties the inputs of a TLC behaviour, and compares every step. The specification
 * assumes the broadcast, so the real one runs beside it, led to the outcome that TLC chose.
 */
final class GadgetReplayer implements Replayer {
  private final Cluster cluster;
  private final SortedMap<PartyId, StateProjection> parties = new TreeMap<>();
  private final List<Instance> instances = new ArrayList<>();
  private final List<Message> chains = new ArrayList<>();
  private final Set<PartyId> silenced = new HashSet<>();

  GadgetReplayer(Cluster cluster, List<PartyId> awake) {
    this.cluster = cluster;
    instances.add(cluster.gadget().first().instance());
    for (PartyId party : awake) {
      parties.put(party, new StateProjection(cluster, party));
    }
  }

  @Override
  public List<TlaValue> take(List<TlaValue> steps) {
    PartyId party = Terms.by(steps.get(0));
    List<TlaValue> read = steps.get(0).getAll("messages");
    Input<Message> input =
        read.isEmpty() ? new Input.Tick<>() : new Input.Receive<>(party, toJava(read.get(0)));
    return List.of(give(party, input));
  }

  @Override
  public void environment(List<TlaValue> steps) {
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
    parties.put(client, new StateProjection(cluster, client));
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
}

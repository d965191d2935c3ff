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
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.protocols.gadget.cluster.Cluster;
import dev.unfork.properties.internal.protocols.gadget.plan.Setup;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Gives Java parties the inputs of a TLC behaviour, and compares every step. The specification
 * assumes the broadcast, so the real one runs beside it, led to the outcome that TLC chose.
 */
final class Replayer {
  private final Cluster cluster;
  private final SortedMap<PartyId, StateProjection> shadows = new TreeMap<>();
  private final List<Instance> instances = new ArrayList<>();
  private final List<Message> chains = new ArrayList<>();
  private final Set<PartyId> silenced = new HashSet<>();

  Replayer(TlaValue parameters, Optional<Variant> variant) {
    this.cluster = Cluster.of(setup(parameters), variant);
    instances.add(cluster.gadget().first().instance());
    for (PartyId party : Terms.parties(parameters.get("awake"))) {
      shadows.put(party, new StateProjection(cluster, party));
    }
  }

  /** The first difference, if there is one. */
  Optional<String> replay(List<TlaValue> steps) {
    for (int index = 0; index < steps.size(); index++) {
      TlaValue step = steps.get(index);
      if (step.get("by").asInt() == 0) {
        environment(step, steps.subList(index + 1, steps.size()));
        continue;
      }
      PartyId party = Terms.party(step.get("by"));
      List<TlaValue> messages = step.get("messages").elements();
      Input<Message> input =
          messages.isEmpty()
              ? new Input.Tick<>()
              : new Input.Receive<>(party, toJava(messages.get(0)));
      Optional<String> difference = Steps.difference(index, step, give(party, input));
      if (difference.isPresent()) {
        return difference;
      }
    }
    return Steps.cutShort(steps);
  }

  private void environment(TlaValue step, List<TlaValue> later) {
    List<TlaValue> messages = step.get("messages").elements();
    switch (Steps.action(step)) {
      case "Corrupt" -> named(step).forEach(shadows::remove);
      case "Wake" ->
          named(step)
              .forEach(
                  client -> {
                    shadows.put(client, new StateProjection(cluster, client));
                    announce(client);
                  });
      case "Submit" ->
          messages.forEach(
              m ->
                  give(
                      Terms.party(m.get("by")),
                      new Input.Submit<>(Terms.log(m.get("log")).transactions().head())));
      case "Recover" -> recover(named(step), later);
      case "Tick" -> relayChains();
      case "Deliver" -> silenced.clear();
      default -> throw new IllegalArgumentException("there is no action " + Steps.action(step));
    }
  }

  private void recover(List<PartyId> members, List<TlaValue> later) {
    Committee all = cluster.setup().committee();
    Instance next =
        new Instance(
            current().chain(), instances.size() + 1, all.without(all.members().removeAll(members)));
    instances.add(next);
    chains.clear();
    for (TlaValue step : later) {
      if ("Corrupt".equals(Steps.action(step))) {
        silenced.addAll(named(step));
      } else if ("Deliver".equals(Steps.action(step))) {
        for (TlaValue forged : step.get("messages").elements()) {
          Signer origin = cluster.keys().signer(Terms.party(forged.get("by")));
          chains.add(
              new Message.Relay(
                  next.number(), SignatureChain.start(next, Terms.log(forged.get("log")), origin)));
        }
        break;
      }
    }
    List.copyOf(shadows.keySet()).forEach(this::announce);
    shadows.keySet().removeIf(party -> all.contains(party) && !members.contains(party));
  }

  private void relayChains() {
    List<Message> due = List.copyOf(chains);
    chains.clear();
    for (PartyId party : List.copyOf(shadows.keySet())) {
      due.forEach(chain -> give(party, new Input.Receive<>(party, chain)));
    }
  }

  private void announce(PartyId party) {
    give(
        party,
        new Input.Announce<>(new Message.Recover(current().number(), current().committee())));
  }

  private TlaValue give(PartyId party, Input<Message> input) {
    StateProjection projection = shadows.get(party);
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
    Instance instance = instances.get(message.get("instance").asInt() - 1);
    Log log = Terms.log(message.get("log"));
    if ("genesis".equals(message.get("type").asText())) {
      return Message.GenesisVote.sign(
          instance, log, cluster.keys().signer(Terms.party(message.get("by"))));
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
    return step.get("messages").elements().stream().map(m -> Terms.party(m.get("by"))).toList();
  }

  private static Setup setup(TlaValue parameters) {
    Map<PartyId, Long> stakes = Terms.stakes(parameters.get("stake"));
    List<PartyId> clients = Terms.parties(parameters.get("clients"));
    return new Setup(
        stakes.size() + clients.size(),
        clients,
        stakes,
        parameters.get("delta").asInt(),
        parameters.get("recovers").asBoolean()
            ? Setup.Algorithm.RECOVERY
            : Setup.Algorithm.FREEZING,
        Setup.Inner.SCRIPTED,
        Scheme.IDEAL,
        parameters.get("genesis").elements().stream().map(TlaValue::asText).toList());
  }
}

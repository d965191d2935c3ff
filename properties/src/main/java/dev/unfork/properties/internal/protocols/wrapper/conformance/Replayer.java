package dev.unfork.properties.internal.protocols.wrapper.conformance;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.impl.wrapper.internal.Rules;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.protocols.wrapper.cluster.Cluster;
import dev.unfork.properties.internal.protocols.wrapper.plan.Setup;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Gives Java processes the inboxes of a TLC behaviour, and compares every step that follows. */
final class Replayer {
  private final Choices choices = new Choices();
  private final MessageTerms terms;
  private final Cluster cluster;
  private final Map<PartyId, StateProjection> shadows = new HashMap<>();

  Replayer(TlaValue parameters, Rules rules) {
    this.cluster = Cluster.of(setup(parameters), 1, rules, TendermintRules.RIGHT);
    this.terms = new MessageTerms(cluster);
  }

  /** The first difference, if there is one. */
  Optional<String> replay(List<TlaValue> steps) {
    int start = 0;
    while (start < steps.size()) {
      TlaValue by = steps.get(start).get("by");
      int end = start + 1;
      while (end < steps.size() && steps.get(end).get("by").equals(by)) {
        end++;
      }
      // Tick and Stabilize are no process's steps; what they change shows in the next Receive.
      Optional<String> difference =
          by.asInt() == 0 ? Optional.empty() : turn(Terms.party(by), steps.subList(start, end));
      if (difference.isPresent()) {
        return Optional.of(
            "in the turn of p" + by + " from step " + (start + 1) + ", " + difference.get());
      }
      start = end;
    }
    return Steps.cutShort(steps);
  }

  private Optional<String> turn(PartyId party, List<TlaValue> expected) {
    StateProjection projection =
        shadows.computeIfAbsent(party, p -> new StateProjection(cluster, p, terms, choices));
    for (TlaValue message : expected.get(0).get("messages").elements()) {
      projection.give(new Input.Receive<>(new PartyId(1), terms.toJava(message)));
    }
    choices.reset();
    StateProjection.Preview first = projection.preview();
    StateProjection.Preview preview = first;
    while (!preview.steps().equals(expected)) {
      if (!choices.advance()) {
        return Optional.of(difference(expected, first.steps()));
      }
      preview = projection.preview();
    }
    projection.take(preview);
    return expected.stream()
        .skip(1)
        .flatMap(step -> step.get("messages").elements().stream())
        .filter(message -> !projection.hasSent(message))
        .findFirst()
        .map(message -> "the Java did not send " + message);
  }

  private static String difference(List<TlaValue> spec, List<TlaValue> java) {
    Function<List<TlaValue>, List<String>> actions =
        steps -> steps.stream().map(s -> s.get("action").asText()).toList();
    if (!actions.apply(spec).equals(actions.apply(java))) {
      return "the spec took " + actions.apply(spec) + " and the Java " + actions.apply(java);
    }
    int step =
        (int)
            IntStream.range(0, spec.size()).takeWhile(k -> spec.get(k).equals(java.get(k))).count();
    return "the spec took " + spec.get(step) + " and the Java " + java.get(step);
  }

  private static Setup setup(TlaValue parameters) {
    Map<PartyId, Long> stakes = Terms.stakes(parameters.get("stake"));
    Map<PartyId, Integer> ownBounds = new TreeMap<>();
    for (int k = 0; k < stakes.size(); k++) {

      ownBounds.put(new PartyId(k + 1), parameters.get("ownBound").elements().get(k).asInt());
    }
    List<TlaValue> rhoC = parameters.get("rhoC").elements();
    return new Setup(
        stakes.size(),
        stakes,
        Terms.parties(parameters.get("faulty")),
        List.of(),
        false,
        Fraction.of(rhoC.get(0).asInt(), rhoC.get(1).asInt()),
        parameters.get("delta").asInt(),
        ownBounds,
        Map.of(),
        Terms.parties(parameters.get("order")),
        parameters.get("genesis").elements().stream().map(TlaValue::asText).toList(),
        Setup.Inner.SCRIPTED,
        Scheme.IDEAL);
  }
}

package dev.unfork.properties.internal.protocols.gadget.conformance;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.dolevstrong.internal.DolevStrong;
import dev.unfork.impl.inner.Instance;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.protocols.gadget.cluster.Cluster;
import dev.unfork.properties.internal.protocols.gadget.plan.PlanGenerator;
import dev.unfork.properties.internal.protocols.gadget.plan.Setup;
import dev.unfork.properties.internal.protocols.gadget.run.GadgetSimulation;
import dev.unfork.properties.internal.protocols.gadget.variants.GadgetVariants;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Both directions of conformance for Dolev-Strong.
 *
 * @param variant the Java's rules, if they are not the right ones; the spec's always are
 */
public record BroadcastConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  private static final String CONFIG =
      """
      INIT TraceInit
      NEXT TraceNext
      CHECK_DEADLOCK FALSE
      CONSTANTS Offers <- RecordedOffers   Casts <- RecordedCasts
      INVARIANTS BroadcastValid BroadcastAgreed BroadcastUnique
      """;

  @Override
  public Optional<String> replay(TlaValue parameters, List<TlaValue> steps) {
    Map<PartyId, Long> stakes = Terms.stakes(parameters.get("stake"));
    Keys keys = Scheme.IDEAL.keys(stakes.size());
    Instance instance =
        new Instance(keys.chain(Resilience.THIRDS), 2, Parties.committee(stakes.size(), stakes));
    TlaValue roles = parameters.get("cast");
    Function<PartyId, BroadcastProjection> start =
        party ->
            new BroadcastProjection(
                DolevStrong.begin(
                        instance,
                        keys.signer(party),
                        parameters.get("delta").asInt(),
                        GadgetVariants.rulesOf(variant).broadcast(),
                        Terms.log(roles.get("input").elements().get(party.number() - 1)))
                    .next(),
                Terms.parties(roles.get("origins")));
    Map<PartyId, BroadcastProjection> shadows = new HashMap<>();
    for (int index = 0; index < steps.size(); index++) {
      TlaValue step = steps.get(index);
      if (step.get("by").asInt() != 0) {
        BroadcastProjection projection =
            shadows.computeIfAbsent(Terms.party(step.get("by")), start);
        List<TlaValue> chains = step.get("messages").elements();
        TlaValue taken =
            chains.isEmpty()
                ? projection.endTurn()
                : projection.extract(toJava(chains.get(0), instance, keys));
        if (!taken.equals(step)) {
          return Steps.difference(index, step, taken);
        }
      }
    }
    return Steps.cutShort(steps);
  }

  @Override
  public List<TraceValidation> record(int runs) {
    return GadgetConformance.SETUPS.subList(0, 2).stream()
        .map(setup -> batch(setup, (runs + 1) / 2))
        .toList();
  }

  private TraceValidation batch(Setup setup, int count) {
    List<TlaValue> runs = new ArrayList<>();
    for (long seed = 0; runs.size() < count && seed < 100L * count; seed++) {
      BroadcastRecorder recorder = new BroadcastRecorder(Cluster.of(setup, variant));
      new GadgetSimulation().observe(PlanGenerator.expressible(seed, setup), variant, recorder);
      recorder.run().ifPresent(runs::add);
    }
    Map<String, TlaValue> constants =
        Map.of("Stake", Terms.stakesOf(setup.committee()), "Delta", TlaValue.of(setup.delta()));
    return new TraceValidation(specification, "TraceDolevStrong", CONFIG, constants, runs);
  }

  private static SignatureChain toJava(TlaValue chain, Instance instance, Keys keys) {
    SignatureChain signed =
        new SignatureChain(
            Terms.party(chain.get("origin")),
            Terms.log(chain.get("value")),
            io.vavr.collection.List.empty());
    for (PartyId signer : Terms.parties(chain.get("signers"))) {
      signed = signed.signedBy(instance, keys.signer(signer));
    }
    return signed;
  }
}

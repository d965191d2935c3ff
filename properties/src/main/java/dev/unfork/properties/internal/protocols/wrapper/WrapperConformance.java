package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.tendermint.internal.TendermintRules;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaParser;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Both directions of conformance for the wrapper. */
record WrapperConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  /** The parameters of the recorded runs, as a behaviour would give them. */
  private static final List<TlaValue> RECORDED =
      TlaParser.values(
          """
          [stake |-> <<1, 1, 1, 1, 1>>, faulty |-> {2, 4, 5}, rhoC |-> <<1, 3>>,
           delta |-> 2, ownBound |-> <<2, 2, 2, 2, 2>>, genesis |-> <<"g">>]
          [stake |-> <<1, 1, 1, 1, 1, 1>>, faulty |-> {1, 3, 6}, rhoC |-> <<1, 3>>,
           delta |-> 1, ownBound |-> <<1, 1, 1, 1, 1, 1>>, genesis |-> <<>>]
          [stake |-> <<3, 1, 1, 2, 1>>, faulty |-> {1, 4}, rhoC |-> <<1, 3>>,
           delta |-> 2, ownBound |-> <<2, 2, 2, 2, 2>>, genesis |-> <<>>]
          """);

  @Override
  public Binding<?> binding(TlaValue parameters) {
    return binding(setup(parameters, Terms.parties(parameters.get("order"))), 1);
  }

  @Override
  public List<Batch> batches() {
    return RECORDED.stream().map(this::batch).toList();
  }

  private Batch batch(TlaValue parameters) {
    return new Batch(
        runs ->
            Terms.constants(parameters)
                .with("MaxDelay", parameters.get("delta"))
                .with("Transactions", Terms.union(runs, "transactions"))
                .with("Orders", TlaValue.set(runs, run -> run.get("order"))),
        1_000_000L * RECORDED.indexOf(parameters),
        2,
        seed -> {
          WrapperPlan plan = PlanGenerator.expressible(seed, setup(parameters, List.of()));
          WrapperBinding binding = binding(plan.setup(), plan.delta());
          new WrapperSimulation().observe(plan, variant, binding);
          return binding.runWithinQuota();
        });
  }

  private WrapperBinding binding(Setup setup, int delta) {
    return new WrapperBinding(
        Cluster.of(setup, delta, WrapperVariants.rulesOf(variant), TendermintRules.RIGHT));
  }

  private static Setup setup(TlaValue parameters, List<PartyId> leaders) {
    List<TlaValue> rhoC = parameters.getAll("rhoC");
    return new Setup(
        parameters.getAll("stake").size(),
        Terms.byParty(parameters.get("stake"), Long::valueOf),
        Terms.parties(parameters.get("faulty")),
        List.of(),
        false,
        Fraction.of(rhoC.get(0).asInt(), rhoC.get(1).asInt()),
        parameters.getInt("delta"),
        Terms.byParty(parameters.get("ownBound"), Integer::valueOf),
        Map.of(),
        leaders,
        Terms.payloads(parameters.get("genesis")),
        Setup.Inner.SCRIPTED,
        Scheme.IDEAL);
  }
}

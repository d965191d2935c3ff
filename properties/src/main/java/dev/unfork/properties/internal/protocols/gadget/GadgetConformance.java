package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.impl.core.PartyId;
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
import java.util.Optional;

/** Both directions of conformance for the gadgets. */
record GadgetConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  /** The parameters of the recorded runs, as a behaviour would give them. */
  static final List<TlaValue> RECORDED =
      TlaParser.values(
          """
          [stake |-> <<1, 1, 1, 1, 1, 1, 1>>, clients |-> 8..11, sleepers |-> {9, 10},
           delta |-> 1, recovers |-> TRUE, genesis |-> <<>>]
          [stake |-> <<3, 1, 1, 2, 1, 1>>, clients |-> 7..10, sleepers |-> {8, 9},
           delta |-> 2, recovers |-> TRUE, genesis |-> <<"g">>]
          [stake |-> <<1, 1, 1>>, clients |-> 4..7, sleepers |-> {5, 6},
           delta |-> 2, recovers |-> FALSE, genesis |-> <<>>]
          """);

  @Override
  public Binding<?> binding(TlaValue parameters) {
    return new GadgetBinding(
        Cluster.of(setup(parameters), variant), Terms.parties(parameters.get("awake")));
  }

  @Override
  public List<Batch> batches() {
    return RECORDED.stream().map(this::batch).toList();
  }

  private Batch batch(TlaValue parameters) {
    return new Batch(
        runs ->
            Terms.constants(parameters)
                .with("Transactions", Terms.union(runs, "transactions"))
                .with("Lag", Cluster.SCRIPTED_LAG),
        1_000_000L * RECORDED.indexOf(parameters),
        100,
        seed ->
            Optional.of(PlanGenerator.expressible(seed, setup(parameters)))
                .filter(plan -> Terms.setOf(plan.sleepers()).equals(parameters.get("sleepers")))
                .map(this::run));
  }

  private TlaValue run(GadgetPlan plan) {
    GadgetBinding binding = new GadgetBinding(Cluster.of(plan.setup(), variant), List.of());
    new GadgetSimulation().observe(plan, variant, binding);
    return binding.run();
  }

  static Setup setup(TlaValue parameters) {
    List<PartyId> clients = Terms.parties(parameters.get("clients"));
    boolean recovers = parameters.get("recovers").asBoolean();
    return new Setup(
        parameters.getAll("stake").size() + clients.size(),
        clients,
        Terms.byParty(parameters.get("stake"), Long::valueOf),
        parameters.getInt("delta"),
        recovers ? Setup.Algorithm.RECOVERY : Setup.Algorithm.FREEZING,
        Setup.Inner.SCRIPTED,
        Scheme.IDEAL,
        Terms.payloads(parameters.get("genesis")));
  }
}

package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.PartyId;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Both directions of conformance for the open-box detector. */
record OpenBoxConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  private static final int PARTIES = 4;
  private static final List<PartyId> FAULTY = List.of(new PartyId(1), new PartyId(3));

  @Override
  public Binding<?> binding(TlaValue parameters) {
    return new OpenBoxBinding(parameters, RepairVariants.lockRulesOf(variant));
  }

  @Override
  public boolean isWhole(TlaValue parameters, List<TlaValue> steps) {
    return steps.size() == parameters.getInt("slots");
  }

  @Override
  public List<Batch> batches() {
    return List.of(batch(Setup.Inner.TENDERMINT), batch(Setup.Inner.HOTSTUFF));
  }

  private Batch batch(Setup.Inner inner) {
    Setup setup = new Setup(PARTIES, FAULTY, 0, inner, Setup.Detector.OPEN, 1, false, Scheme.IDEAL);
    return new Batch(
        runs -> constants(setup, runs),
        0,
        2,
        seed -> {
          SeededRandom random = new SeededRandom(seed);
          RepairPlan plan = PlanGenerator.generate(random, setup);
          OpenBoxRecorder recorder = new OpenBoxRecorder(Cluster.of(setup, plan.delta(), variant));
          new RepairSimulation().observe(plan, variant, recorder);
          return recorder.run(random);
        });
  }

  /** The rounds and the values are those that the correct have stated. */
  private static TlaValue.Struct constants(Setup setup, List<TlaValue> runs) {
    List<TlaValue> said =
        runs.stream()
            .flatMap(run -> run.getAll("steps").stream())
            .filter(step -> !"Accuse".equals(Steps.action(step)))
            .flatMap(step -> step.getAll("messages").stream())
            .toList();
    int lastRound = said.stream().mapToInt(stated -> stated.getInt("round")).max().orElse(1);
    List<TlaValue> values =
        said.stream()
            .map(stated -> stated.get("block"))
            .filter(block -> !StatementTerms.NIL.equals(block.asText()))
            .toList();
    // Both protocols take their leaders in turn, from the first member.
    List<Integer> rounds = IntStream.range(0, lastRound).boxed().toList();
    return struct("Faulty", Terms.setOf(FAULTY))
        .with("N", PARTIES)
        .with("Values", Terms.set(values))
        .with("LastRound", lastRound)
        .with("Leader", TlaValue.sequence(rounds, round -> TlaValue.of(round % PARTIES + 1)))
        .with("IsHotStuff", setup.inner() == Setup.Inner.HOTSTUFF);
  }
}

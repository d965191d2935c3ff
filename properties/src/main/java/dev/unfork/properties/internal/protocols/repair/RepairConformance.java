package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.internal.Block;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Both directions of conformance for Algorithm 1. */
record RepairConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  private static final List<Setup.Inner> INNERS =
      List.of(
          Setup.Inner.SCRIPTED, Setup.Inner.TENDERMINT, Setup.Inner.SCRIPTED, Setup.Inner.HOTSTUFF);

  private static final List<Setup.Detector> DETECTORS =
      List.of(Setup.Detector.OPEN, Setup.Detector.HISTORIES);

  /** Most plans fork. */
  private static final int TRIES = 100;

  /** That of Ω*. */
  private static final Comparator<Block> ORDER =
      Comparator.<Block>comparingInt(block -> block.decision().round()).thenComparing(Block::name);

  @Override
  public Binding<?> binding(TlaValue parameters) {
    List<PartyId> faulty = Terms.parties(parameters.get("faulty"));
    int most = parameters.getInt("mostFaulty");
    Setup setup = setup(parameters.getInt("parties"), faulty, most, INNERS.get(0), Move.BLOCKS);
    return new RepairBinding(Cluster.of(setup, 1, variant), RepairBinding::rankInName);
  }

  @Override
  public boolean isWhole(TlaValue parameters, List<TlaValue> steps) {
    return Steps.endWith("Settle", steps);
  }

  @Override
  public List<Batch> batches() {
    return List.of(batch(5, 3), batch(7, 4), overTheDetectors());
  }

  private Batch batch(int parties, int most) {
    List<PartyId> faulty = Parties.upTo(most);
    return Batch.of(
        struct("Faulty", Terms.setOf(faulty)).with("N", parties).with("MostFaulty", most),
        1_000_000L * parties,
        seed -> {
          Setup setup = setup(parties, faulty, most, INNERS.get((int) (seed % INNERS.size())), 1);
          return run(PlanGenerator.generate(new SeededRandom(seed), setup));
        });
  }

  /** Each real protocol inside each detector in turn, with a fork that the detector must prove. */
  private Batch overTheDetectors() {
    List<PartyId> faulty = Parties.upTo(2);
    return Batch.of(
        struct("Faulty", Terms.setOf(faulty)).with("N", 4).with("MostFaulty", 2),
        0,
        seed -> {
          Setup.Inner inner = seed % 2 == 0 ? Setup.Inner.TENDERMINT : Setup.Inner.HOTSTUFF;
          Setup.Detector detector = DETECTORS.get((int) (seed / 2 % 2));
          Setup setup = new Setup(4, faulty, 2, inner, detector, 1, false, Scheme.IDEAL);
          SeededRandom random = new SeededRandom(seed);
          return run(
              Stream.generate(() -> PlanGenerator.generate(random, setup))
                  .limit(TRIES)
                  .filter(plan -> plan.movesOf(Move.Confess.class).isEmpty() && forks(plan))
                  .findFirst()
                  .orElseThrow());
        });
  }

  private static boolean forks(RepairPlan plan) {
    return new RepairSimulation()
        .observe(plan, Optional.empty(), new Observer<>() {})
        .reached()
        .contains("forked");
  }

  /** A first run gathers the blocks, so that the second can rank them. */
  private TlaValue run(RepairPlan plan) {
    TreeSet<Block> blocks = new TreeSet<>(ORDER);
    run(plan, block -> blocks.add(block) ? 1 : 0);
    return run(plan, block -> blocks.headSet(block).size() + 1);
  }

  private TlaValue run(RepairPlan plan, ToIntFunction<Block> rank) {
    RepairBinding binding =
        new RepairBinding(Cluster.of(plan.setup(), plan.delta(), variant), rank);
    new RepairSimulation().observe(plan, variant, binding);
    return binding.run();
  }

  private static Setup setup(int n, List<PartyId> faulty, int most, Setup.Inner inner, int batch) {
    return new Setup(
        n, faulty, most, inner, Setup.Detector.CERTIFICATES, batch, false, Scheme.IDEAL);
  }
}

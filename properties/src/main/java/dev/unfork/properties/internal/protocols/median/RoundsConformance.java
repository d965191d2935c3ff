package dev.unfork.properties.internal.protocols.median;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.median.Sampling;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Both directions of conformance for the servers, round by round. The Java's runs draw uniformly,
 * as real servers do, and so need not meet the assumptions of module Draws.
 */
record RoundsConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  private static final int SERVERS = 5;
  private static final int WINDOW = 3;
  private static final int ROUNDS = 21;
  private static final TlaValue PARAMETERS =
      struct().with("n", SERVERS).with("sample", Sampling.USUAL.replies()).with("window", WINDOW);

  @Override
  public RoundsBinding binding(TlaValue parameters) {
    return new RoundsBinding(parameters, MedianVariants.rulesOf(variant));
  }

  @Override
  public boolean isWhole(TlaValue parameters, List<TlaValue> steps) {
    return steps.size() == parameters.getInt("length");
  }

  @Override
  public List<Batch> batches() {
    return List.of(Batch.of(Terms.constants(PARAMETERS), 0, this::run));
  }

  /**
   * So few servers can fork. The specification has no digest to order their states, so that ends a
   * run.
   */
  private TlaValue run(long seed) {
    SeededRandom random = new SeededRandom(seed);
    RoundsBinding binding = binding(PARAMETERS);
    List<Integer> all = IntStream.rangeClosed(1, SERVERS).boxed().toList();
    List<TlaValue> steps = new ArrayList<>();
    while (steps.size() < ROUNDS && !binding.hasRivalStates()) {
      // Most blocking comes at the end of a window, where it leaves a few servers ahead.
      boolean ends = (steps.size() + 1) % WINDOW == 0;
      int blocked = ends ? random.oneOf(0, 0, 1, 3, 3, 3) : random.oneOf(0, 0, 0, 0, 1, 1, 1, 2);
      List<Integer> unblocked = random.sample(all, SERVERS - blocked);
      List<TlaValue> requests = new ArrayList<>();
      for (int left = random.between(0, 3); left > 0; left--) {
        TlaValue command =
            RoundsBinding.command(
                random.between(1, 3), random.oneOf(1, 1, 2), random.oneOf(0, 1, 1, 1, 2, 2));
        requests.add(struct("command", command).with("via", random.pick(unblocked)));
      }
      steps.add(
          binding.step(
              all.stream().map(server -> draw(server, unblocked, requests, random)).toList()));
    }
    return Steps.run(steps).with("length", steps.size());
  }

  private static TlaValue draw(
      int server, List<Integer> unblocked, List<TlaValue> requests, SeededRandom random) {
    boolean blocked = !unblocked.contains(server);
    List<TlaValue> asked =
        IntStream.range(0, blocked ? 0 : Sampling.USUAL.requests())
            .map(request -> random.between(1, SERVERS))
            .filter(unblocked::contains)
            .mapToObj(TlaValue::of)
            .toList();
    return struct("asked", new TlaValue.Sequence(asked))
        .with("requests", new TlaValue.Sequence(random.some(requests, blocked ? 0 : 0.4)));
  }
}

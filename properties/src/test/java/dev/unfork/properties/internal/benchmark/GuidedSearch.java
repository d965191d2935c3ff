package dev.unfork.properties.internal.benchmark;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.benchmark.Benchmarks.Measure;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.plan.PlanJson;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.search.Campaign;
import dev.unfork.properties.internal.protocols.Protocols;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * A search that keeps the plans whose runs got to a new combination of goals and findings, and
 * spends some of its runs on changing those. It is here to be measured against plain random search.
 */
final class GuidedSearch<P extends Record> {
  private static final double CHANGED = 0.5;
  private static final int SEEDS = 10;
  private static final int HARDEST = 2;
  private static final double CUT_OFF = 20;

  private record AbstractState(Set<String> reached, List<Finding.Status> findings) {}

  private final Protocol<P> protocol;
  private final SeededRandom random;
  private final double changed;
  private final Set<AbstractState> seen = new HashSet<>();
  private final List<P> kept = new ArrayList<>();
  private long seed;

  private GuidedSearch(Protocol<P> protocol, long seed, double changed) {
    this.protocol = protocol;
    this.random = new SeededRandom(seed);
    this.changed = changed;
    this.seed = seed;
  }

  /** For each protocol, the sum of the median times on the variants that take the most runs. */
  static List<Measure> againstRandom() {
    List<Measure> rows = new ArrayList<>();
    for (Protocol<?> protocol : Protocols.all()) {
      double random = 0;
      double guided = 0;
      List<Variant> hardest = hardest(protocol);
      for (Variant variant : hardest) {
        random += medianSeconds(protocol, variant, 0);
        guided += medianSeconds(protocol, variant, CHANGED);
      }
      rows.add(
          new Measure(
              "guided against random search, "
                  + hardest.stream()
                      .map(variant -> "`" + variant.name() + "`")
                      .collect(Collectors.joining(" and "))
                  + " of `"
                  + protocol.id()
                  + "`",
              Benchmarks.format("%.1f s", random),
              Benchmarks.format("%.1f s", guided),
              Benchmarks.format("%.1f", guided / random),
              "< 1",
              guided < random));
    }
    return rows;
  }

  private static List<Variant> hardest(Protocol<?> protocol) {
    Map<Variant, Integer> runs = new HashMap<>();
    for (Variant variant : protocol.variants()) {
      runs.put(
          variant,
          new Campaign<>(protocol, Optional.of(variant), 1, 1_000_000).run(2, () -> {}).runs());
    }
    return protocol.variants().stream()
        .sorted(Comparator.<Variant, Integer>comparing(runs::get).reversed())
        .limit(HARDEST)
        .toList();
  }

  /** Each search has one thread, and seeds other than those that picked the variant. */
  private static double medianSeconds(Protocol<?> protocol, Variant variant, double changed) {
    return LongStream.rangeClosed(1, SEEDS)
        .parallel()
        .mapToDouble(
            k ->
                Benchmarks.seconds(
                    () -> new GuidedSearch<>(protocol, k * 1_000_000, changed).find(variant)))
        .sorted()
        .toArray()[SEEDS / 2];
  }

  private void find(Variant variant) {
    long start = System.nanoTime();
    while (System.nanoTime() - start < CUT_OFF * 1e9) {
      P fresh = protocol.generate(seed++);
      P plan =
          !kept.isEmpty() && random.chance(changed)
              ? change(random.pick(kept), fresh).orElse(fresh)
              : fresh;
      RunResult result = protocol.run(plan, Optional.of(variant));
      if (result.violationOf(variant.violates()).isPresent()) {
        return;
      }
      if (result.outsideGuarantee().isEmpty()
          && seen.add(
              new AbstractState(
                  result.reached(), result.findings().stream().map(Finding::status).toList()))) {
        kept.add(plan);
      }
    }
  }

  /** One to three edits of a plan's JSON. Nothing if that makes it invalid. */
  private Optional<P> change(P plan, P donor) {
    JsonNode tree = PlanJson.MAPPER.valueToTree(plan);
    JsonNode others = PlanJson.MAPPER.<JsonNode>valueToTree(donor).path("moves");
    for (int edits = random.between(1, 3);
        edits > 0 && tree.path("moves") instanceof ArrayNode moves && !moves.isEmpty();
        edits--) {
      int at = random.between(0, moves.size() - 1);
      switch (random.between(0, 4)) {
        case 0 -> moves.remove(at);
        case 1 ->
            moves.insert(
                at,
                others.isEmpty()
                    ? moves.get(at).deepCopy()
                    : others.get(random.between(0, others.size() - 1)));
        case 2 ->
            tree.findParents("seed")
                .forEach(parent -> ((ObjectNode) parent).put("seed", random.between(1, 999_999)));
        default -> nudge((ObjectNode) moves.get(at));
      }
    }
    try {
      return Optional.of(PlanJson.MAPPER.treeToValue(tree, protocol.simulation().planType()));
    } catch (JsonProcessingException invalid) {
      return Optional.empty();
    }
  }

  private void nudge(ObjectNode move) {
    List<String> numbers =
        move.propertyStream()
            .filter(field -> field.getValue().isIntegralNumber())
            .map(Map.Entry::getKey)
            .toList();
    if (!numbers.isEmpty()) {
      String field = random.pick(numbers);
      move.put(field, Math.max(0, move.get(field).asInt() + random.oneOf(-2, -1, -1, 1, 1, 2)));
    }
  }
}

package dev.unfork.properties.internal.benchmark;

import dev.unfork.impl.core.PartyId;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.properties.internal.benchmark.Benchmarks.Measure;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.mutation.Injections;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.search.Campaign;
import dev.unfork.properties.internal.protocols.Protocols;
import dev.unfork.properties.internal.protocols.epoch.EpochProtocol;
import dev.unfork.properties.internal.protocols.gadget.GadgetPlan;
import dev.unfork.properties.internal.protocols.gadget.GadgetProtocol;
import dev.unfork.properties.internal.protocols.wrapper.WrapperPlan;
import dev.unfork.properties.internal.protocols.wrapper.WrapperProtocol;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/** How fast random search is. */
final class SearchSpeed {
  private static final int BEHAVIOURS = 400;
  private static final int RUNS = 4_000;
  private static final int SEEDS = 10;

  private SearchSpeed() {}

  /** The parties and bounds are those of each specification's first model for replay. */
  static List<Measure> againstTlc() {
    Protocol<WrapperPlan> wrapper = WrapperProtocol.DEFINITION;
    ParameterOverrides five =
        new ParameterOverrides(
            Optional.of(5),
            Optional.of(3),
            Optional.of(1),
            List.of(),
            Optional.of("scripted"),
            Optional.of(Scheme.IDEAL));
    ParameterOverrides six =
        new ParameterOverrides(
            Optional.of(6),
            Optional.empty(),
            Optional.of(1),
            List.of(),
            Optional.of("scripted"),
            Optional.of(Scheme.IDEAL));
    Protocol<GadgetPlan> gadget = GadgetProtocol.DEFINITION;
    dev.unfork.properties.internal.protocols.epoch.Setup four =
        new dev.unfork.properties.internal.protocols.epoch.Setup(
            4, 0, List.of(new PartyId(1)), 1, 1, 1, 0, Scheme.IDEAL);
    return List.of(
        compare(wrapper, seed -> wrapper.simulation().generate(seed, five)),
        compare(gadget, seed -> gadget.simulation().generate(seed, six)),
        compare(
            EpochProtocol.DEFINITION,
            seed ->
                dev.unfork.properties.internal.protocols.epoch.PlanGenerator.generate(
                    seed, four, 2)));
  }

  static List<Measure> threads() {
    Campaign<?> campaign = new Campaign<>(WrapperProtocol.DEFINITION, Optional.empty(), 1, RUNS);
    Set<Campaign.Result> results = new HashSet<>();
    Benchmarks.Times times =
        Benchmarks.sideBySide(
            4,
            () -> results.add(campaign.run(1, () -> {})),
            () -> results.add(campaign.run(2, () -> {})));
    double one = times.baseline();
    double two = times.ours();
    Benchmarks.require(results.size() == 1, "the same result from any number of threads");
    return List.of(
        new Measure(
            "`fuzz wrapper --threads 2`, runs a second",
            Benchmarks.format("%,.0f", RUNS / one),
            Benchmarks.format("%,.0f", RUNS / two),
            Benchmarks.format("%.2f", one / two),
            "≥ 1.7",
            one / two >= 1.7));
  }

  /** For each protocol, the variant whose median over the seeds is the longest. */
  static List<Measure> timeToCounterexample() {
    List<Measure> rows = new ArrayList<>();
    for (Protocol<?> protocol : Protocols.all()) {
      Map.Entry<String, Double> slowest =
          protocol.variants().stream()
              .map(variant -> Map.entry(variant.name(), medianSeconds(protocol, variant)))
              .max(Map.Entry.comparingByValue())
              .orElseThrow();
      rows.add(
          new Measure(
              "first counterexample, slowest variant of `"
                  + protocol.id()
                  + "` (`"
                  + slowest.getKey()
                  + "`)",
              "",
              Benchmarks.format("%.1f s", slowest.getValue()),
              "",
              "< 10 s",
              slowest.getValue() < 10));
    }
    return rows;
  }

  /** The upper of the two middle times. A search that is cut off at 20 s counts as endless. */
  private static double medianSeconds(Protocol<?> protocol, Variant variant) {
    return LongStream.range(0, SEEDS)
        .mapToDouble(
            k -> {
              long start = System.nanoTime();
              Campaign.Result result =
                  new Campaign<>(protocol, Optional.of(variant), 1 + k * 1_000_000, 1_000_000)
                      .run(2, () -> {}, () -> System.nanoTime() - start > 20e9);
              return result
                      .failure()
                      .filter(failure -> failure.finding().property().equals(variant.violates()))
                      .isPresent()
                  ? (System.nanoTime() - start) / 1e9
                  : Double.POSITIVE_INFINITY;
            })
        .sorted()
        .toArray()[SEEDS / 2];
  }

  private static <P extends Record> Measure compare(Protocol<P> protocol, LongFunction<P> plans) {
    double ours =
        RUNS
            / Benchmarks.warmSeconds(
                () ->
                    LongStream.range(0, RUNS)
                        .forEach(
                            seed ->
                                Benchmarks.require(
                                    protocol
                                            .simulation()
                                            .run(
                                                plans.apply(seed),
                                                Optional.empty(),
                                                Injections.ofSeed(seed))
                                            .verdict()
                                        == Verdict.HOLDS,
                                    "runs that hold")));
    // The first behaviours pay for the start and for the compiler, and are taken off.
    double theirs =
        BEHAVIOURS / (simulate(protocol, 2 * BEHAVIOURS) - simulate(protocol, BEHAVIOURS));
    return new Measure(
        "`fuzz " + protocol.id() + "` against TLC `-simulate`, executions a second",
        Benchmarks.format("%,.0f", theirs),
        Benchmarks.format("%,.0f", ours),
        Benchmarks.format("%.1f", ours / theirs),
        "≥ 20",
        ours / theirs >= 20);
  }

  /** TLC neither keeps nor prints its steps here, as it would for a replay. */
  private static double simulate(Protocol<?> protocol, int behaviours) {
    Specification spec = protocol.mainSpecification();
    TlcJob replay = spec.job(spec.manifest().replays().get(0), behaviours);
    Map<String, String> modules = new HashMap<>(replay.files());
    String silent =
        modules
            .get("Replaying")
            .replace("PrintT(ToString(<<\"behaviour\", parameters, steps>>))", "TRUE")
            .replace("Append(steps, shown)", "<<[action |-> shown.action]>>");
    Benchmarks.require(
        !silent.contains("PrintT") && !silent.contains("Append"), "a module that records nothing");
    modules.put("Replaying", silent);
    TlcJob job = new TlcJob(replay.module(), modules, replay.config(), replay.sampling(), false);
    return Benchmarks.seconds(
        () ->
            Benchmarks.require(
                new Tlc(Optional.empty(), Duration.ofHours(1)).runAlone(job).passed(),
                "TLC to pass"));
  }
}

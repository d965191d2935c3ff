package dev.unfork.properties.internal.engine.attack;

import dev.unfork.io.internal.BadInput;
import dev.unfork.properties.internal.engine.blind.BlindAdversary;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.cluster.ClusterObserver;
import dev.unfork.properties.internal.engine.cluster.ClusterOptions;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterRun;
import dev.unfork.properties.internal.engine.cluster.ClusterSimulator;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.node.Hello;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import dev.unfork.properties.internal.engine.search.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Random runs of a program. Run {@code i} has the adversary of seed {@code seed + i}, and the
 * result does not depend on the number of threads.
 *
 * @param pools makes the nodes of one thread
 */
public record ProgramCampaign(
    Workload workload, Supplier<NodePool> pools, ClusterOptions options, long seed, int runs) {

  /** The first runs are played twice, and then one in so many. */
  private static final int REPEATED = 3;

  private static final int REPEAT_EVERY = 64;

  /** With fewer runs, it may be by chance that none gets to a recovery. */
  private static final int RUNS_FOR_RECOVERY = 200;

  /** A run that broke a property, or in which a correct node died. */
  public record Failure(int run, long seed, ClusterPlan plan, ClusterRun outcome) {}

  /** What is kept of a run. It outlives a collection or two, so it has none of the messages. */
  private record Sample(
      long seed,
      Set<String> goals,
      Map<String, Long> seen,
      Map<String, Long> mutated,
      List<Finding> held,
      List<Finding> lacking,
      Optional<String> doubt,
      Optional<Failure> failure) {}

  /** What a campaign found. It grows as the runs come in. */
  public static final class Result {
    private static final int MOST_SHAPES = 100;

    private final Map<String, Integer> reach = new LinkedHashMap<>();
    private final SortedMap<String, Long> seen = new TreeMap<>();
    private final Map<String, Long> mutated = new HashMap<>();
    private final Map<Property, Integer> held = new LinkedHashMap<>();
    private final Map<Property, String> lacking = new HashMap<>();
    private int runs;
    private Optional<Failure> failure = Optional.empty();
    private Optional<ProgramFailure> fault = Optional.empty();
    private Optional<String> doubt = Optional.empty();
    private Optional<String> shortfall = Optional.empty();

    /** How many were made, up to and including a failure. */
    public int runs() {
      return runs;
    }

    /** How many runs got to each hard case. */
    public Map<String, Integer> reach() {
      return reach;
    }

    /** How many messages of each kind the nodes sent. */
    public SortedMap<String, Long> seen() {
      return seen;
    }

    /** How many altered ones were made from those of a kind. */
    public long mutated(String kind) {
      return mutated.getOrDefault(kind, 0L);
    }

    /** In how many runs each property was promised, had something to go on, and held. */
    public Map<Property, Integer> held() {
      return held;
    }

    /** Why a property was judged in no run. */
    public String whyNotJudged(Property property) {
      String what = lacking.get(property);
      return what == null ? "it needs " + property.assumption() : "the runs lack " + what;
    }

    /** The run that ended the campaign. */
    public Optional<Failure> failure() {
      return failure;
    }

    /** What the program did in the next run that left no verdict. */
    public Optional<ProgramFailure> fault() {
      return fault;
    }

    /** Why runs with no failure do not hold. */
    public Optional<String> trouble() {
      return doubt.or(() -> shortfall);
    }

    /** The same, but only if the reason is one run. */
    public Optional<String> doubt() {
      return doubt;
    }

    private boolean add(Sample sample) {
      runs++;
      sample.goals.forEach(goal -> reach.computeIfPresent(goal, (any, count) -> count + 1));
      for (String kind : new TreeSet<>(sample.seen.keySet())) {
        if (seen.size() < MOST_SHAPES || seen.containsKey(kind)) {
          seen.merge(kind, sample.seen.getOrDefault(kind, 0L), Long::sum);
          mutated.merge(kind, sample.mutated.getOrDefault(kind, 0L), Long::sum);
        }
      }
      for (Finding finding : sample.held) {
        held.merge(finding.property(), 1, Integer::sum);
      }
      sample.lacking.forEach(each -> lacking.put(each.property(), each.lacking().orElse("")));
      doubt =
          doubt.or(() -> sample.doubt.map(why -> "the run with seed " + sample.seed + " " + why));
      failure = sample.failure;
      return failure.isEmpty();
    }
  }

  /** Runs until a failure, the end, or the time is up. No process is left afterwards. */
  public Result run(int threads, Runnable afterEachRun, BooleanSupplier timeIsUp) {
    Result result = new Result();
    try (Pools all = new Pools(pools);
        Workers workers = new Workers(Math.min(threads, runs))) {
      Hello hello = all.with(NodePool::hello);
      goals(hello).forEach(goal -> result.reach.put(goal, 0));
      workload.format().properties().forEach(property -> result.held.put(property, 0));
      checkOptions(hello);
      workers.inOrder(
          runs,
          number -> all.with(pool -> sample(pool, number)),
          sample -> {
            afterEachRun.run();
            return result.add(sample) && !timeIsUp.getAsBoolean();
          });
      result.shortfall = shortfall(result);
    } catch (ProgramFailure fault) {
      result.fault = Optional.of(fault);
    }
    return result;
  }

  private List<String> goals(Hello hello) {
    List<String> goals = new ArrayList<>(List.of(Reach.PROGRESS, Reach.PARTITION));
    if (!workload.isOnlyBlocked()) {
      goals.addAll(List.of(Reach.EQUIVOCATION, Reach.ALTERED, Reach.CRASH));
    }
    workload.recovery(hello).ifPresent(event -> goals.add(Reach.RECOVERY));
    return goals;
  }

  private void checkOptions(Hello hello) {
    try {
      workload.open(new BlindAdversary(workload, hello, options, seed).plan(), hello);
    } catch (IllegalArgumentException refusal) {
      throw new BadInput(String.valueOf(refusal.getMessage()), refusal);
    }
  }

  private Optional<String> shortfall(Result result) {
    if (result.reach.getOrDefault(Reach.PROGRESS, 0) == 0) {
      String events = String.join(" or ", workload.progress());
      return Optional.of(
          "nothing was finalized: no correct node reported a "
              + events
              + " event with a transaction");
    }
    boolean missed =
        result.reach.getOrDefault(Reach.RECOVERY, 1) == 0
            && result.runs >= RUNS_FOR_RECOVERY
            && options.overrides().equals(ParameterOverrides.NONE);
    return missed ? Optional.of("no run got to a recovery") : Optional.empty();
  }

  private Sample sample(NodePool pool, int number) {
    Hello hello = pool.hello();
    BlindAdversary adversary = new BlindAdversary(workload, hello, options, seed + number);
    Reach reach = new Reach(hello.signer());
    Transcript transcript = new Transcript();
    boolean repeats = runs > 1 && number < REPEATED || (seed + number) % REPEAT_EVERY == 0;
    ClusterObserver observer = repeats ? ClusterObserver.both(reach, transcript) : reach;
    ClusterRun run =
        new ClusterSimulator(workload, adversary.plan(), pool, 0, observer)
            .run(adversary, ClusterSimulator.WHOLE);
    if (run.progressed()) {
      reach.goals.add(Reach.PROGRESS);
    }
    if (workload.recovery(hello).filter(run.events()::contains).isPresent()) {
      reach.goals.add(Reach.RECOVERY);
    }
    boolean fails = run.violation().isPresent() || run.death().isPresent();
    if (repeats && !fails) {
      Transcript again = new Transcript();
      new ClusterSimulator(workload, adversary.plan().with(run.moves()), pool, 1, again)
          .run(Strategy.NONE, ClusterSimulator.WHOLE);
      transcript.requireSameAs(again);
    }
    Optional<Failure> failure =
        fails
            ? Optional.of(
                new Failure(number + 1, seed + number, adversary.plan().with(run.moves()), run))
            : Optional.empty();
    return new Sample(
        seed + number,
        reach.goals,
        reach.seen,
        reach.mutated,
        run.judged().with(Finding.Status.HOLDS),
        run.lacking(),
        run.doubt(),
        failure);
  }
}

package dev.unfork.properties.internal.engine.attack;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.blind.BlindAdversary;
import dev.unfork.properties.internal.engine.cluster.ClusterObserver;
import dev.unfork.properties.internal.engine.cluster.ClusterOptions;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.cluster.ClusterRun;
import dev.unfork.properties.internal.engine.cluster.ClusterSimulator;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.node.NodePool;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.report.Story;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One run of a program, played twice to be sure of it, and told.
 *
 * @param story up to the first violation
 * @param sketch with no steps yet
 */
public record Replay(ClusterPlan plan, ClusterRun run, Story story, Sketch sketch) {

  /**
   * Plays a plan on fresh nodes.
   *
   * @throws ProgramFailure if the program gives no verdict, or is not deterministic
   */
  public static Replay of(Workload workload, Supplier<NodePool> pools, ClusterPlan plan) {
    try (NodePool pool = pools.get()) {
      Sketch sketch = Sketch.start();
      ClusterStory story = new ClusterStory(plan, pool.hello().signer(), sketch);
      Transcript first = new Transcript();
      Transcript second = new Transcript();
      ClusterRun run =
          new ClusterSimulator(workload, plan, pool, 0, ClusterObserver.both(story, first))
              .run(Strategy.NONE, ClusterSimulator.WHOLE);
      new ClusterSimulator(workload, plan, pool, 1, second)
          .run(Strategy.NONE, ClusterSimulator.WHOLE);
      first.requireSameAs(second);
      run.trace().judge(sketch);
      return new Replay(plan, run, tell(workload, plan, run, story), sketch);
    }
  }

  /** The same for the random run of a seed. */
  public static Replay ofSeed(
      Workload workload, Supplier<NodePool> pools, ClusterOptions options, long seed) {
    ClusterPlan plan;
    try (NodePool pool = pools.get()) {
      BlindAdversary adversary = new BlindAdversary(workload, pool.hello(), options, seed);
      ClusterSimulator simulator =
          new ClusterSimulator(workload, adversary.plan(), pool, 0, ClusterObserver.NONE);
      plan = adversary.plan().with(simulator.run(adversary, ClusterSimulator.WHOLE).moves());
    }
    return of(workload, pools, plan);
  }

  /** The same for a campaign's failure, once it is shrunk. */
  public static Replay shrunk(
      Workload workload, Supplier<NodePool> pools, ProgramCampaign.Failure failure) {
    ClusterPlan small;
    try (NodePool pool = pools.get()) {
      small = new ClusterShrinker(workload, pool, failure.plan(), failure.outcome()).shrink();
    }
    Replay replay = of(workload, pools, small);
    if (replay.run.violation().isEmpty() && replay.run.death().isEmpty()) {
      throw new ProgramFailure(
          "is not deterministic: a run that failed does not fail again in new processes; keep nothing across \"start\"");
    }
    return replay;
  }

  /** A run with no progress does not hold. */
  public Verdict verdict() {
    if (run.violation().isPresent()) {
      return Verdict.VIOLATED;
    }
    return doubt().isPresent() ? Verdict.INCONCLUSIVE : Verdict.HOLDS;
  }

  /** Why it is inconclusive, if it is. */
  public Optional<String> doubt() {
    if (run.violation().isPresent()) {
      return Optional.empty();
    }
    return run.death()
        .map(
            death ->
                "the program " + death.failure().getMessage() + ", with no faulty node to blame")
        .or(() -> run.doubt().map("the run "::concat))
        .or(() -> run.progressed() ? Optional.empty() : Optional.of("nothing was finalized"));
  }

  private static Story tell(
      Workload workload, ClusterPlan plan, ClusterRun run, ClusterStory story) {
    long end =
        run.violation()
            .filter(first -> run.death().isEmpty())
            .map(first -> workload.timeslotOf(first.at().orElse(run.end())))
            .orElse(run.end());
    List<String> summary = new ArrayList<>(run.death().map(ClusterStory::of).orElse(List.of()));
    for (Finding finding :
        run.death().isEmpty() && run.violation().isEmpty() ? run.lacking() : List.<Finding>of()) {
      summary.add(
          Text.format(
              "Not judged: %s, for want of %s.",
              finding.property().name(), finding.lacking().orElse("")));
    }
    return new Story(
        ClusterStory.setting(workload.format().protocol(), plan),
        story.lines.stream().filter(line -> line.time() <= end).toList(),
        summary,
        run.judged());
  }
}

package dev.unfork.properties.internal.engine.harness;

import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.judge.Judge;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.mutation.Injections;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.sim.Timing;
import dev.unfork.properties.internal.engine.trace.LineWriter;
import dev.unfork.properties.internal.engine.trace.Roster;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * A protocol's scripted moves: how plans are drawn and played. Judging, telling, drawing and
 * writing a run are the same for all.
 *
 * @param <P> a plan: the parameters and the adversary's choices, which together fix a run
 * @param <F> the protocol's facts
 * @param <O> what can observe its parties
 */
public abstract class Simulation<P extends Record, F extends @NonNull Object, O> {
  /**
   * A run that is over.
   *
   * @param header writes the protocol's part of its trace's header
   */
  public record Ending<F>(Judge<F> judge, Timing timing, Consumer<LineWriter> header) {}

  /** Puts a run into words, as it goes. */
  public interface Narration<F, O> {
    /** What it must see. */
    Probe<F, O> probe();

    /** Who takes part, and under which parameters. */
    List<String> setting();

    /** The steps. */
    List<StoryLine> lines();

    /** What came of it, beyond what the judge can tell. */
    default List<String> summary() {
      return List.of();
    }
  }

  private final TraceFormat<F> format;
  private final Class<P> planType;
  private final List<CoverageGoal> goals;
  private final BiFunction<Long, ParameterOverrides, P> generator;
  private final ToIntFunction<P> parties;
  private final Function<P, Narration<F, O>> narration;

  /**
   * One that keeps nothing between runs.
   *
   * @param planType its constructor must refuse bad plans
   * @param goals the first three are shown by {@code verify}
   * @param parties how many a plan has
   */
  protected Simulation(
      TraceFormat<F> format,
      Class<P> planType,
      BiFunction<Long, ParameterOverrides, P> generator,
      List<CoverageGoal> goals,
      ToIntFunction<P> parties,
      Function<P, Narration<F, O>> narration) {
    this.format = format;
    this.planType = planType;
    this.generator = generator;
    this.goals = goals;
    this.parties = parties;
    this.narration = narration;
  }

  /**
   * A random plan; within the guarantee unless parameters are fixed. The same seed gives the same
   * plan.
   */
  public P generate(long seed, ParameterOverrides overrides) {
    return generator.apply(seed, overrides);
  }

  /** Runs a plan to its end. */
  protected abstract Ending<F> play(P plan, Harness<F, O> harness);

  /** Draws the start of a run, and returns what draws the rest. By default there are only lanes. */
  protected Probe<F, O> picture(P plan, Sketch sketch) {
    sketch.lanes(parties.applyAsInt(plan), List.of());
    return Probe.ofFacts(Monitor.none());
  }

  /** How many runs of a campaign one of its own counts as. */
  public int runCost() {
    return 1;
  }

  /** The class that a scenario's plan is read into. */
  public final Class<P> planType() {
    return planType;
  }

  /** The hard cases. */
  public final List<CoverageGoal> goals() {
    return goals;
  }

  /** Runs a plan and judges it. */
  public final RunResult run(P plan, Optional<Variant> variant) {
    return run(plan, variant, Probe.ofFacts(Monitor.none()));
  }

  /** The same with the blind adversary. */
  public final RunResult run(P plan, Optional<Variant> variant, Injections injections) {
    return run(plan, new Harness<>(variant, injections, Probe.ofFacts(Monitor.none()), goals));
  }

  /** The same without it, while something watches. */
  public final RunResult run(P plan, Optional<Variant> variant, Probe<F, O> probe) {
    return run(plan, new Harness<>(variant, Injections.NONE, probe, goals));
  }

  /** The messages that the blind adversary chooses in a run, as a list that gives the same run. */
  public final Injections listed(P plan, Optional<Variant> variant, Injections injections) {
    Harness<F, O> harness =
        new Harness<>(variant, injections, Probe.ofFacts(Monitor.none()), goals);
    play(plan, harness);
    return harness.injected();
  }

  private RunResult run(P plan, Harness<F, O> harness) {
    return harness.result(play(plan, harness).judge());
  }

  /** The same, while something watches the parties. */
  public final RunResult observe(P plan, Optional<Variant> variant, O observer) {
    return run(plan, variant, Probe.ofParties(observer));
  }

  /** Runs a plan and tells it. */
  public final Story tell(P plan, Optional<Variant> variant, Injections injections) {
    Narration<F, O> story = narration.apply(plan);
    Harness<F, O> harness = new Harness<>(variant, injections, story.probe(), goals);
    Judge<F> judge = play(plan, harness).judge();
    RunResult result = harness.result(judge);
    List<String> summary =
        Stream.concat(story.summary().stream(), judge.summary().stream()).toList();
    return new Story(story.setting(), story.lines(), summary, result);
  }

  /** Runs a plan and draws it. */
  public final Sketch sketch(P plan, Optional<Variant> variant, Injections injections) {
    Sketch sketch = Sketch.start();
    run(plan, new Harness<>(variant, injections, picture(plan, sketch), goals));
    return sketch;
  }

  /** Runs a plan and gives its trace. */
  public final String trace(P plan, Optional<Variant> variant, Injections injections) {
    int count = parties.applyAsInt(plan);
    if (count > Roster.MAX_PARTIES) {
      throw new BadInput(
          Text.format(
              "a trace has at most %s parties, and this run has %s servers; leave out --trace",
              Roster.MAX_PARTIES, count));
    }
    TraceWriter<F> writer = new TraceWriter<>(format);
    Harness<F, O> harness = new Harness<>(variant, injections, Probe.ofFacts(writer), goals);
    Ending<F> ending = play(plan, harness);
    ending.judge().result(Set.of());
    return writer.text(count, ending.header(), ending.timing(), harness.idle());
  }
}

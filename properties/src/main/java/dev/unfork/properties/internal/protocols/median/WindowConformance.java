package dev.unfork.properties.internal.protocols.median;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Batch;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.harness.Probe;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Java runs, seen window by window, against module Median. That tests its assumptions too. There is
 * no other direction, since its behaviours have no rounds; {@link RoundsConformance} has both.
 */
record WindowConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  @Override
  public List<Batch> batches() {
    return List.of(Batch.of(struct(), 1_000_000L, this::run));
  }

  private TlaValue run(long seed) {
    MedianPlan plan = PlanGenerator.generate(seed, ParameterOverrides.NONE);
    Recorder recorder = new Recorder(Conditions.of(plan.setup()));
    new MedianSimulation().run(plan, variant, new Probe<>(recorder, List.of(recorder)));
    return Steps.run(recorder.steps).with("windows", recorder.steps.size());
  }

  /** Writes down how each window ends. */
  private static final class Recorder implements Monitor<Fact>, ServerObserver {
    private final Conditions conditions;
    private final List<TlaValue> steps = new ArrayList<>();
    private final Set<TlaValue> submitted = new HashSet<>();
    private TlaValue.Struct step = Steps.of("Init", 1, List.of());

    Recorder(Conditions conditions) {
      this.conditions = conditions;
    }

    @Override
    public void boundary(
        long round,
        List<RecoveringServer<LoggedBalances>> before,
        List<RecoveringServer<LoggedBalances>> after) {
      Outcome outcome = new Outcome(before, after);
      Log furthest =
          Vector.ofAll(after)
              .map(server -> server.executed().machine().history())
              .maxBy(Log::length)
              .get();
      String action =
          outcome.kept() == 0
              ? outcome.reset() == 0 ? "Stall" : "Reset"
              : outcome.reset() == 0 ? "Commit" : "Commit and reset";
      TlaValue state =
          struct("live", versions(after))
              .with("many", 10 * (outcome.kept() + outcome.reset()) >= 7L * after.size())
              .with("executed", slots(furthest));
      step =
          Steps.of(action, 1, submitted).with("survivors", versions(before)).with("state", state);
      submitted.clear();
    }

    @Override
    public void observe(long time, Fact fact) {
      if (fact instanceof Fact.Submitted given) {
        TlaValue command = slot(LoggedBalances.command(given.command()));
        submitted.add(struct("command", command).with("correct", given.correct()));
      } else if (fact instanceof Fact.Window window) {
        steps.add(step.with("calm", conditions.isCalm(window.blocked())));
      }
    }

    private static TlaValue versions(List<RecoveringServer<LoggedBalances>> servers) {
      return TlaValue.set(
          new Outcome(servers, servers).logsAfter().toList(),
          value ->
              struct("state", slots(value.state().machine().history()))
                  .with("pre", TlaValue.sequence(value.precommitted(), e -> slot(e.command()))));
    }

    private static TlaValue slots(Log history) {
      return TlaValue.sequence(history.transactions().map(LoggedBalances::command), Recorder::slot);
    }

    private static TlaValue slot(Command command) {
      return TlaValue.of(command.client() + "/" + command.sequence());
    }
  }
}

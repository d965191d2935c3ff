package dev.unfork.properties.internal.protocols.median.conformance;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.internal.RecoveringServer;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.check.TraceValidation;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.harness.Probe;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.protocols.median.monitor.Conditions;
import dev.unfork.properties.internal.protocols.median.monitor.Fact;
import dev.unfork.properties.internal.protocols.median.plan.MedianPlan;
import dev.unfork.properties.internal.protocols.median.plan.PlanGenerator;
import dev.unfork.properties.internal.protocols.median.run.MedianSimulation;
import dev.unfork.properties.internal.protocols.median.run.Outcome;
import dev.unfork.properties.internal.protocols.median.sim.LoggedBalances;
import dev.unfork.properties.internal.protocols.median.sim.ServerObserver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Java runs, seen window by window, against module Median. That tests its assumptions too. There is
 * no other direction, since no adversary can make the servers' random choices come out as a
 * behaviour has them.
 */
public record WindowConformance(Specification specification, Optional<Variant> variant)
    implements Conformance {
  private static final String CONFIG =
      """
      INIT TraceInit
      NEXT TraceNext
      CHECK_DEADLOCK FALSE
      INVARIANTS Safety Monotonicity Integrity Availability StrongSafety Liveness
      """;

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
          after.stream()
              .map(server -> server.executed().machine().history())
              .max(Comparator.comparingInt(Log::length))
              .orElseThrow();
      String action =
          outcome.kept() == 0
              ? outcome.reset() == 0 ? "Stall" : "Reset"
              : outcome.reset() == 0 ? "Commit" : "Commit and reset";
      TlaValue state =
          TlaValue.struct("live", versions(after))
              .with(
                  "many", TlaValue.of(10 * (outcome.kept() + outcome.reset()) >= 7L * after.size()))
              .with("executed", slots(furthest.transactions().map(LoggedBalances::command)));
      step =
          Steps.of(action, 1, submitted).with("survivors", versions(before)).with("state", state);
      submitted.clear();
    }

    @Override
    public void observe(long time, Fact fact) {
      if (fact instanceof Fact.Submitted given) {
        submitted.add(
            TlaValue.struct("command", slot(LoggedBalances.command(given.command())))
                .with("correct", TlaValue.of(given.correct())));
      } else if (fact instanceof Fact.Window window) {
        steps.add(step.with("calm", TlaValue.of(conditions.isCalm(window))));
      }
    }

    private static TlaValue versions(List<RecoveringServer<LoggedBalances>> servers) {
      return TlaValue.set(
          new Outcome(servers, servers).logsAfter().toList(),
          value ->
              TlaValue.struct(
                      "state",
                      slots(
                          value
                              .state()
                              .machine()
                              .history()
                              .transactions()
                              .map(LoggedBalances::command)))
                  .with("pre", slots(value.precommitted().map(Entry::command))));
    }

    private static TlaValue slots(Iterable<Command> commands) {
      return TlaValue.sequence(commands, Recorder::slot);
    }

    private static TlaValue slot(Command command) {
      return TlaValue.of(command.client() + "/" + command.sequence());
    }
  }

  @Override
  public List<TraceValidation> record(int runs) {
    List<TlaValue> recorded = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      MedianPlan plan = PlanGenerator.generate(1_000_000L + run, ParameterOverrides.NONE);
      Recorder recorder = new Recorder(Conditions.of(plan.setup()));
      new MedianSimulation().run(plan, variant, new Probe<>(recorder, List.of(recorder)));
      recorded.add(Steps.run(recorder.steps).with("windows", TlaValue.of(recorder.steps.size())));
    }
    return List.of(new TraceValidation(specification, "TraceMedian", CONFIG, Map.of(), recorded));
  }
}

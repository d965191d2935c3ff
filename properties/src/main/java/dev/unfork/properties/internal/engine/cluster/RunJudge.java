package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Entry;
import dev.unfork.properties.internal.engine.audit.MessageProperties;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.trace.EventType;
import dev.unfork.properties.internal.engine.trace.TraceReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Takes the events of a run, and says when it is decided, and how. */
final class RunJudge {
  final RunTrace trace;

  private final Workload workload;
  private final Environment environment;
  private final int delta;
  private final Set<String> events = new TreeSet<>();
  private boolean progressed;

  /** When the last move has had its effect. */
  private final long settled;

  private final long overdue;

  /** Past this every deadline has come, those of a few recoveries too. */
  private final long limit;

  private long nextLook;

  RunJudge(Workload workload, Environment environment, ClusterPlan plan) {
    ClusterSetup setup = plan.setup();
    int maxDelay = plan.network().maxDelay();
    this.workload = workload;
    this.environment = environment;
    this.trace = new RunTrace(workload.format(), plan);
    this.delta = setup.delta();
    this.settled = setup.duration() + 2L * Math.max(2 * setup.delta(), maxDelay);
    this.overdue = settled + setup.deadline();
    this.limit = overdue + setup.deadline() + 30L * setup.parties() * maxDelay;
    this.nextLook = settled;
  }

  /** Takes an event of a correct node, and says whether it is one for the trace. */
  boolean report(long now, ClusterNode node, ObjectNode event) {
    String name = event.path("event").asText();
    if (environment.ownEvents().contains(name)) {
      return false;
    }
    if (events.add(name)) {
      List<String> known =
          workload.format().events().stream().map(EventType::name).distinct().toList();
      if (!known.contains(name)) {
        throw node.link.wrong(
            ", but there is no event " + Entry.quoted(name) + "; " + Names.advice(name, known));
      }
    }
    if (workload.hasUsersEvents()
        && (differs(event, "time", now) || differs(event, "party", node.party().number()))) {
      throw node.link.wrong(
          ", but an event's \"time\" and \"party\" say when and by whom it was reported; give yours other names");
    }
    boolean hasLog =
        !workload.hasUsersEvents() && (event.has("log") || event.has("add") || event.has("keep"));
    boolean empty = hasLog && event.path("log").isEmpty() && event.path("add").isEmpty();
    progressed |= workload.progress().contains(name) && !empty;
    trace.report(environment.traceTime(now), now, node.party(), event);
    return true;
  }

  /**
   * The judgement, if the run is over after this timeslot. It is looked at ever less often.
   *
   * @param cut whether it ends now in any case
   */
  Optional<TraceReport> conclude(
      long now, boolean cut, List<ClusterMove> moves, long longestDelay) {
    if (now < nextLook && now < limit && !cut) {
      return Optional.empty();
    }
    nextLook += Math.min(40L * delta, 3L * delta + (now - settled) / 2);
    ObjectNode header = environment.header(moves);
    long end = environment.traceTime(now);
    // A run is said to have settled if that breaks nothing, or if its time is up.
    boolean settles = environment.settles() && now >= settled;
    TraceReport report = trace.judge(header, longestDelay, end, settles);
    boolean unsettled = settles && now < overdue && !report.result().violations().isEmpty();
    report = unsettled ? trace.judge(header, longestDelay, end, false) : report;
    boolean open =
        report.result().violations().isEmpty()
            && (unsettled
                || awaitsDeadline(report)
                || now < overdue && moves.stream().anyMatch(ClusterMove.Wait.class::isInstance));
    return open && now < limit && !cut ? Optional.empty() : Optional.of(report);
  }

  /** The run with this judgement. */
  ClusterRun finish(
      TraceReport report,
      Optional<ClusterRun.Death> death,
      List<ClusterMove> moves,
      long end,
      long cost) {
    List<Finding> findings = new ArrayList<>();
    List<Finding> lacking = new ArrayList<>();
    for (Finding finding : report.result().findings()) {
      if (finding.lacking().isPresent()) {
        lacking.add(finding);
      } else if ((report.events() == 0 || death.isPresent())
          && finding.ofPart().status() == Finding.Status.UNDECIDED) {
        String wanted = death.isPresent() ? "the rest of the run" : "any event";
        lacking.add(
            Finding.unbroken(finding.property(), Finding.Status.UNDECIDED, Optional.of(wanted)));
      } else {
        findings.add(finding);
      }
    }
    Finding survived =
        Finding.unbroken(MessageProperties.NodeSurvives, Finding.Status.HOLDS, Optional.empty());
    findings.add(death.map(ClusterRun.Death::finding).orElse(survived));
    RunResult judged = new RunResult(findings, report.result().outsideGuarantee(), Set.of());
    return new ClusterRun(moves, judged, lacking, death, events, progressed, end, cost, trace);
  }

  private static boolean differs(ObjectNode event, String field, long number) {
    return event.has(field) && !event.path(field).asText().equals(Long.toString(number));
  }

  private static boolean awaitsDeadline(TraceReport report) {
    return report.incomplete().isEmpty()
        && report.result().with(Finding.Status.UNDECIDED).stream()
            .anyMatch(finding -> finding.lacking().isEmpty());
  }
}

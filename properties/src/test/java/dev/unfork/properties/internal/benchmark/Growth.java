package dev.unfork.properties.internal.benchmark;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.benchmark.Benchmarks.Measure;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.PlanJson;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.protocols.Protocols;
import dev.unfork.properties.internal.protocols.median.MedianPlan;
import dev.unfork.properties.internal.protocols.median.RoundSimulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How time and memory grow with a run's length and its size. */
final class Growth {
  private static final int USUAL = 40;

  /** A transaction for every so many timeslots, over each protocol's real inner one. */
  private record Steady(String protocol, String setup, String move, int gap) {}

  private static final List<Steady> STEADY =
      List.of(
          new Steady(
              "wrapper",
              "{'parties':4,'deltaStar':6,'inner':'tendermint'}",
              "{'move':'submit','to':['p1'],'at':%d,'transaction':'t%<d'}",
              10),
          new Steady(
              "gadget",
              "{'parties':5,'clients':['p5'],'delta':1,'inner':'hotstuff'}",
              "{'move':'submit','at':%d,'transaction':'t%<d'}",
              10),
          new Steady(
              "epoch",
              "{'parties':4,'threshold':20}",
              "{'move':'submit','at':%d,'requests':['t%<d']}",
              10),
          new Steady(
              "repair",
              "{'parties':4,'inner':'tendermint'}",
              "{'move':'submit','to':['p1'],'at':%d,'transaction':'t%<d'}",
              10));

  private Growth() {}

  static List<Measure> longRuns() {
    List<Measure> rows = new ArrayList<>();
    for (Steady steady : STEADY) {
      Runnable usual = steady(steady, USUAL);
      Runnable longer = steady(steady, 10 * USUAL);
      Benchmarks.Times times =
          Benchmarks.sideBySide(
              30, () -> IntStream.range(0, 10).forEach(turn -> usual.run()), longer);
      double tenth = times.baseline() / 10;
      double whole = times.ours();
      rows.add(
          new Measure(
              "`" + steady.protocol + "`, a run ten times as long, time",
              Benchmarks.format("%.1f ms", 1e3 * tenth),
              Benchmarks.format("%.1f ms", 1e3 * whole),
              Benchmarks.format("%.1f", whole / tenth),
              "≤ 12",
              whole / tenth <= 12));
      double small = PeakMemory.of(usual);
      double large = PeakMemory.of(longer);
      Benchmarks.require(0 < small && small < large, "a longer run to take more memory");
      rows.add(
          new Measure(
              "`" + steady.protocol + "`, a run ten times as long, memory",
              Benchmarks.format("%,.0f kB", small / 1e3),
              Benchmarks.format("%,.0f kB", large / 1e3),
              Benchmarks.format("%.1f", large / small),
              "≤ 10",
              large / small <= 10));
    }
    return rows;
  }

  static List<Measure> median() {
    MedianPlan few = oneCommand(10_000);
    MedianPlan many = oneCommand(100_000);
    Benchmarks.Times times =
        Benchmarks.sideBySide(3, () -> firstWindow(few), () -> firstWindow(many));
    double small = times.baseline() / few.setup().rounds();
    double large = times.ours() / many.setup().rounds();
    return List.of(
        new Measure(
            "`median`, a round of 100,000 servers against one of 10,000",
            Benchmarks.format("%.1f ms", 1e3 * small),
            Benchmarks.format("%.1f ms", 1e3 * large),
            Benchmarks.format("%.1f", large / small),
            "≤ 15",
            large / small <= 15));
  }

  static List<Measure> hundredProcesses() {
    String twins = parties(1, 34);
    String plan =
        "{'setup':{'parties':100,'deltaStar':6,'inner':'tendermint','faulty':"
            + twins
            + ",'following':"
            + twins
            + ",'leaders':['p100']},"
            + "'moves':[{'move':'split','to':"
            + parties(35, 67)
            + ",'twins':"
            + twins
            + ",'duration':6}]}";
    Scenario<?> scenario = scenario(Protocols.named("wrapper"), plan);
    double seconds =
        Benchmarks.seconds(
            () -> {
              Story story = scenario.tell();
              Benchmarks.require(
                  story.result().verdict() == Verdict.HOLDS
                      && story.steps().stream()
                          .anyMatch(step -> step.text().startsWith("restarts")),
                  "a fork and a restart");
            });
    long heap = Runtime.getRuntime().maxMemory();
    return List.of(
        new Measure(
            "`wrapper` over Tendermint, n=100, fork to restart",
            "",
            Benchmarks.format("%.0f s", seconds),
            "",
            "in a 2 GB heap",
            heap <= 2L << 30));
  }

  private static MedianPlan oneCommand(int servers) {
    return new MedianPlan(
        new dev.unfork.properties.internal.protocols.median.Setup(servers, 0, 0, 0),
        1,
        List.of(new dev.unfork.properties.internal.protocols.median.Move.Submit(0, 0, 1, 1)));
  }

  private static void firstWindow(MedianPlan plan) {
    new RoundSimulator(
            plan, dev.unfork.impl.median.internal.Rules.RIGHT, new Monitor<>() {}, List.of())
        .runWindow();
  }

  private static Runnable steady(Steady steady, int transactions) {
    String moves =
        IntStream.range(0, transactions)
            .mapToObj(k -> Benchmarks.format(steady.move, k * steady.gap))
            .collect(Collectors.joining(","));
    Scenario<?> scenario =
        scenario(
            Protocols.named(steady.protocol),
            "{'setup':" + steady.setup + ",'moves':[" + moves + "]}");
    return () -> Benchmarks.require(verdict(scenario) == Verdict.HOLDS, "a run that holds");
  }

  private static <P extends Record> Verdict verdict(Scenario<P> scenario) {
    return scenario.protocol().run(scenario.plan(), Optional.empty()).verdict();
  }

  private static <P extends Record> Scenario<P> scenario(Protocol<P> protocol, String plan) {
    try {
      return new Scenario<>(
          protocol,
          Optional.empty(),
          "",
          PlanJson.MAPPER.readValue(plan.replace('\'', '"'), protocol.simulation().planType()));
    } catch (JsonProcessingException malformed) {
      throw new IllegalStateException(malformed);
    }
  }

  private static String parties(int first, int last) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(party -> "'p" + party + "'")
        .collect(Collectors.joining(",", "[", "]"));
  }
}

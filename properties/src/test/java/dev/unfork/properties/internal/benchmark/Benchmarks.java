package dev.unfork.properties.internal.benchmark;

import dev.unfork.properties.internal.engine.catalog.Names;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Prints the table of docs/performance.md. Both sides of each ratio are measured in this one run.
 */
public final class Benchmarks {
  /** One row of the table. */
  record Measure(
      String what, String baseline, String ours, String ratio, String target, boolean met) {
    @Override
    public String toString() {
      return "| "
          + String.join(" | ", what, baseline, ours, ratio, target, met ? "met" : "**missed**")
          + " |";
    }
  }

  private Benchmarks() {}

  /** The argument is "all", or the names of some groups of rows with commas between. */
  public static void main(String[] args) {
    Map<String, Supplier<List<Measure>>> groups = new LinkedHashMap<>();
    groups.put("fuzz", SearchSpeed::againstTlc);
    groups.put("judge", JudgeSpeed::againstTokenScan);
    groups.put("linear", JudgeSpeed::growth);
    groups.put("threads", SearchSpeed::threads);
    groups.put("long", Growth::longRuns);
    groups.put("median", Growth::median);
    groups.put("variants", SearchSpeed::timeToCounterexample);
    groups.put("guided", GuidedSearch::againstRandom);
    groups.put("hundred", Growth::hundredProcesses);
    groups.put("repair", RepairCosts::againstThePaper);
    groups.put("programs", ProgramSpeed::runsASecond);
    groups.put("bugs", ProgramSpeed::timeToBug);
    List<String> known = List.copyOf(groups.keySet());
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    out.println(
        "| measure | baseline | Unfork | ratio | target | |\n| --- | --- | --- | --- | --- | --- |");
    for (String name : "all".equals(args[0]) ? known : List.of(args[0].split(","))) {
      groups.get(Names.choose("benchmark", name, known, each -> each)).get().forEach(out::println);
    }
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The best of three, so that the compiler has had its turn. */
  static double warmSeconds(Runnable work) {
    return IntStream.range(0, 3).mapToDouble(turn -> seconds(work)).min().orElseThrow();
  }

  /** The best times of two pieces of work. */
  record Times(double baseline, double ours) {}

  /** They take turns, so that a slow spell of the machine meets both. */
  static Times sideBySide(int turns, Runnable baseline, Runnable ours) {
    Times best = new Times(Double.MAX_VALUE, Double.MAX_VALUE);
    for (int turn = 0; turn < turns; turn++) {
      best =
          new Times(Math.min(best.baseline, seconds(baseline)), Math.min(best.ours, seconds(ours)));
    }
    return best;
  }

  static String format(String form, Object... values) {
    return String.format(Locale.ROOT, form, values);
  }

  /** A figure from a run that went wrong would mean nothing. */
  static void require(boolean condition, String what) {
    if (!condition) {
      throw new IllegalStateException("expected " + what);
    }
  }
}

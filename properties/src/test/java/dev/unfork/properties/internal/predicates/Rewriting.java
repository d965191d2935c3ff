package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.last;
import static dev.unfork.properties.internal.predicates.Logic.plus;
import static dev.unfork.properties.internal.predicates.Logic.where;
import static dev.unfork.properties.internal.predicates.Logic.without;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Other ways to tell the same run. */
final class Rewriting {
  private Rewriting() {}

  /** A file for each party, and one for the environment. */
  static List<String> inFiles(Trace trace) {
    // Servers that share their lines need no files of their own.
    List<String> owners =
        without(
            trace.parties(),
            last(trace.lines(), line -> line.fields().has("servers"))
                .map(line -> line.fields().texts("servers"))
                .orElse(List.of()));
    Predicate<Line> shared = line -> line.isOf("") || line.is("corrupted");
    List<String> files =
        each(
            owners,
            party -> {
              List<Line> own =
                  each(
                      where(trace.lines(), shared.negate().and(line -> line.isOf(party))),
                      line -> line.by(""));
              return new Trace(trace.header().withName("self", party), own, trace.end())
                  .text(Spelling.PLAIN);
            });
    return plus(files, trace.with(where(trace.lines(), shared)).text(Spelling.PLAIN));
  }

  /**
   * Any order within each time that keeps the order of each party, and of the environment's opening
   * and closing.
   */
  static Trace reordered(Trace trace, Random random) {
    List<Line> left = new ArrayList<>(trace.lines());
    List<Line> lines = new ArrayList<>();
    while (!left.isEmpty()) {
      List<Line> tied = where(left, line -> line.time() == left.get(0).time());
      Line drawn = tied.get(random.nextInt(tied.size()));
      Line next =
          where(tied, line -> line.isOf(drawn.party()) && line.stage() == drawn.stage()).get(0);
      left.remove(next);
      lines.add(next);
    }
    return trace.with(lines);
  }

  /**
   * Names that sort the other way, in a header that lists them the other way, unless they lead in
   * that order.
   */
  static String renamed(Trace trace) {
    List<String> parties = new ArrayList<>(trace.parties());
    if (!"epoch".equals(trace.header().text("protocol"))) {
      Collections.reverse(parties);
    }
    UnaryOperator<String> names = name -> "node " + (Character.MAX_VALUE - name.hashCode());
    return trace
        .with(trace.header().withNames("parties", parties))
        .text(new Spelling(names, 0, BigDecimal.ONE));
  }

  /** Without the lines of the faulty. */
  static Trace silenced(Trace trace) {
    return trace.with(where(trace.lines(), line -> !trace.faulty().contains(line.party())));
  }

  /**
   * The files, where that of a faulty party tells the run again: in anybody's name, at wild times,
   * and ending early.
   */
  static List<String> inFilesWithForgery(Trace trace, Random random) {
    String forger = trace.faulty().get(0);
    List<Line> lines =
        each(
            trace.lines(),
            line ->
                line.at(random.nextBoolean() ? line.time() : random.nextInt(Integer.MAX_VALUE)));
    List<String> files = new ArrayList<>(inFiles(trace));
    files.set(
        trace.parties().indexOf(forger),
        new Trace(trace.header().withName("self", forger), lines, 0).text(Spelling.PLAIN));
    return files;
  }

  static Trace withSkew(Trace trace, long skew) {
    return trace.with(trace.header().withSpan("clockSkew", skew));
  }

  /** As it is logged if one party's clock is so much ahead. */
  static Trace withClockAhead(Trace trace, String party, long ahead) {
    return trace.with(
        trace.lines().stream()
            .map(line -> line.isOf(party) ? line.at(line.time() + ahead) : line)
            .sorted(Comparator.comparingLong(Line::time))
            .toList());
  }

  /**
   * Correct parties crash after some of their lines. They resume before their next, and may not say
   * so.
   */
  static Trace withCrashes(Trace trace, Random random) {
    List<Line> lines = new ArrayList<>();
    Set<String> down = new HashSet<>();
    for (Line line : trace.lines()) {
      boolean own = line.stage() == Line.Stage.PARTIES && !line.isOf("");
      if (own && down.remove(line.party()) && random.nextBoolean()) {
        lines.add(new Line(0, line.time(), "resumed", line.party(), Fields.NONE));
      }
      lines.add(line);
      if (own && random.nextInt(4) == 0 && down.add(line.party())) {
        lines.add(new Line(0, line.time(), "crashed", line.party(), Fields.NONE));
      }
    }
    return trace.with(lines);
  }

  /** With a settled line after all else, as the formats demand of a trace that has any. */
  static Trace settled(Trace trace) {
    return trace.events("settled").isEmpty()
        ? trace
        : trace.with(
            plus(
                trace.lines(),
                new Line(trace.lines().size(), trace.end(), "settled", "", Fields.NONE)));
  }
}

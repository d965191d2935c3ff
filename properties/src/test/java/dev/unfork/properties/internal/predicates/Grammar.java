package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.both;
import static dev.unfork.properties.internal.predicates.Logic.lastLog;
import static dev.unfork.properties.internal.predicates.Logic.plus;
import static dev.unfork.properties.internal.predicates.Logic.where;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/**
 * Writes one trace from rows of dice: one row for the header, and one for each step. It knows which
 * lines a format allows, and nothing of how a protocol runs. Any rows give a trace, so they can
 * shrink freely.
 */
abstract class Grammar {
  private static final int HEADER_DICE = 28;
  private static final int STEP_DICE = 24;
  private static final int MOST_STEPS = 18;

  protected final Fields header;
  private final List<Line> lines = new ArrayList<>();
  private long now;

  /** One in so many choices goes astray. */
  private int tameness;

  /** So many steps in twelve are taken by all parties alike. */
  private long unison;

  protected Grammar(Fields header) {
    this.header = header;
  }

  static Arbitrary<Trace> traces(Function<Dice, Grammar> grammar) {
    Arbitrary<List<List<Integer>>> steps =
        Dice.rows(STEP_DICE)
            .list()
            .ofMaxSize(MOST_STEPS)
            .withSizeDistribution(RandomDistribution.uniform());
    return Combinators.combine(Dice.rows(HEADER_DICE), steps)
        .as(
            (first, rows) -> {
              Dice dice = new Dice(first);
              return grammar.apply(dice).write(dice, rows);
            });
  }

  /** A header for these parties, of which the last so many are faulty. */
  protected static Fields header(String protocol, List<String> parties, int faulty) {
    return Fields.NONE
        .with("format", 1)
        .with("protocol", protocol)
        .withNames("parties", parties)
        .withNames("faulty", parties.subList(parties.size() - faulty, parties.size()));
  }

  /** A header for correct parties a, b and so on, and faulty ones z, y and so on. */
  protected static Fields header(String protocol, long correct, long faulty) {
    return header(
        protocol,
        both(
            List.of("a", "b", "c", "d").subList(0, (int) correct),
            List.of("z", "y", "x").subList(0, (int) faulty)),
        (int) faulty);
  }

  /** Perhaps adds a heavy party, a genesis and a late GST. */
  protected static Fields varied(Fields header, Dice dice) {
    return header
        .withIf(
            dice.oneIn(5),
            "stakes",
            new Value.Own(dice.pick(header.texts("parties")), new Value.Count(2)))
        .withLog("genesis", dice.oneIn(4) ? List.of("t0") : List.of())
        .with("gst", new Value.Moment(dice.among(0, 0, 0, 4)));
  }

  /** Perhaps says that a message took this long, and perhaps when the first was overdue. */
  protected static Fields delayed(Fields header, long bound, long delay, Dice dice) {
    boolean known = dice.oneIn(5);
    return header
        .withIf(known, "maxDelay", new Value.Span(delay))
        .withIf(
            !dice.oneIn(4) && known && delay > bound,
            "lateFrom",
            new Value.Moment(dice.among(2, 5, 12)));
  }

  /** The kinds of step, each as often as it should be drawn. */
  protected abstract List<String> kinds();

  /** Writes the lines of one step, if the format allows any. */
  protected abstract void step(String kind, Dice dice);

  /** Lets time pass before a step. */
  protected void pass(long duration, Dice dice) {
    now += duration;
  }

  private Trace write(Dice dice, List<List<Integer>> rows) {
    tameness = (int) dice.among(3, 6, 20);
    unison = dice.among(2, 5, 11);
    // Leaving kinds out of a trace lets the others meet more often.
    List<String> kinds = kinds();
    List<String> rest = kinds.stream().distinct().skip(1).toList();
    List<String> muted =
        dice.oneIn(2)
            ? both(
                dice.subset(rest), dice.subset(rest.subList(Math.min(6, rest.size()), rest.size())))
            : List.of();
    for (List<Integer> row : rows) {
      Dice step = new Dice(row);
      pass(step.among(0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 3, 9), step);
      String kind = step.pick(kinds);
      step(muted.contains(kind) ? kinds.get(0) : kind, step);
    }
    if (kinds.contains("settled") && !dice.oneIn(3)) {
      add("settled", "", Fields.NONE);
    }
    return new Trace(header, List.copyOf(lines), now + dice.among(0, 1, 2, 3, 6, 50));
  }

  protected final long now() {
    return now;
  }

  protected final void waitUntil(long time) {
    now = Math.max(now, time);
  }

  /** Adds a line, at the next time if its part of this one is over. */
  protected final void add(String event, String party, Fields fields) {
    Line line = new Line(lines.size(), now, event, party, fields);
    if (!lines.isEmpty() && line.precedes(lines.get(lines.size() - 1))) {
      now++;
    }
    lines.add(line.at(now));
  }

  /**
   * Lets one of the parties act, or all of them from that one on: the correct alike, and the faulty
   * otherwise.
   */
  protected final void oneOrAll(List<String> parties, Dice dice, BiConsumer<String, Dice> act) {
    List<String> order = new ArrayList<>(parties);
    Collections.rotate(order, dice.below(order.size()));
    for (String party : dice.below(12) >= 12 - unison ? order : order.subList(0, 1)) {
      act.accept(party, faulty().contains(party) ? dice.other() : dice.copy());
    }
  }

  protected final boolean strays(Dice dice) {
    return dice.oneIn(tameness);
  }

  protected final List<String> parties() {
    return header.texts("parties");
  }

  protected final List<String> faulty() {
    return header.texts("faulty");
  }

  /** Everybody's lines of these kinds so far. */
  protected final List<Line> written(String... kinds) {
    return where(lines, line -> List.of(kinds).contains(line.event()));
  }

  protected final List<Line> writtenBy(String party, String... kinds) {
    return where(written(kinds), line -> line.isOf(party));
  }

  /** A party's last log in lines of these kinds. */
  protected final List<String> logOf(String party, String... kinds) {
    return lastLog(written(kinds), line -> line.isOf(party), header.texts("genesis"));
  }

  /**
   * Mostly a longer log along t0, t1 and so on; else a shorter one, or one that leaves that path.
   */
  protected final List<String> changed(List<String> log, Dice dice) {
    if (!strays(dice)) {
      List<String> longer = plus(log, "t" + log.size());
      return dice.oneIn(4) ? plus(longer, "t" + longer.size()) : longer;
    }
    List<String> shorter = log.subList(0, Math.max(0, log.size() - 1));
    return switch (dice.below(6)) {
      case 0, 1 -> shorter;
      case 2 -> List.of();
      case 3 -> plus(log, "r");
      case 4 -> plus(shorter, "r");
      default -> plus(log, transaction(dice));
    };
  }

  /** Mostly this log as it is. */
  protected final List<String> nearly(List<String> log, Dice dice) {
    return dice.oneIn(3) ? changed(log, dice) : log;
  }

  /** Mostly these parties, and else any. */
  protected final List<String> mostly(List<String> usual, Dice dice) {
    return strays(dice) ? dice.subset(parties()) : usual;
  }

  protected final Fields culprit(Dice dice) {
    return Fields.NONE.withName(
        "culprit", dice.pick(strays(dice) || faulty().isEmpty() ? parties() : faulty()));
  }

  protected static String transaction(Dice dice) {
    return "t" + dice.among(0, 0, 1, 1, 2, 3);
  }

  protected static Fields ofTransaction(String transaction) {
    return Fields.NONE.with("transaction", transaction);
  }

  protected static Fields ofLog(List<String> log) {
    return Fields.NONE.withLog("log", log);
  }
}

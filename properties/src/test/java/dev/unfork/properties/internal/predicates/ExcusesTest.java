package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.some;
import static dev.unfork.properties.internal.predicates.Logic.where;
import static dev.unfork.properties.internal.predicates.Logic.without;
import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.Effort;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;

/** What a skew or a crash may excuse, and what not. */
@AddLifecycleHook(value = Effort.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class ExcusesTest {
  private static final int TRIES = 200;

  /** The properties that only a conflict or a retraction breaks. */
  private static final List<String> OF_LOGS =
      List.of(
          "Safety",
          "LogsGrow",
          "LedgersGrow",
          "Monotonicity",
          "TotalOrder",
          "BookmarksConsistent",
          "SameGenesis",
          "GenesisExtends",
          "ConsistentBelowBound",
          "InnerAgreement",
          "UniqueBinding",
          "OneEndorsement");

  @Property(tries = TRIES)
  void aLargerSkewMakesNoViolation(
      @ForAll("clocked") Trace drawn,
      @ForAll @LongRange(max = 2) long skew,
      @ForAll @LongRange(min = 1, max = 2) long more) {
    Trace trace = Rewriting.settled(drawn);
    assertNoNewViolation(
        trace,
        Ruling.on(Rewriting.withSkew(trace, skew)),
        Rewriting.withSkew(trace, skew + more),
        Spelling.PLAIN);
  }

  @Property(tries = TRIES)
  void aClockWithinTheSkewMakesNoViolation(
      @ForAll("clocked") Trace trace,
      @ForAll @IntRange(max = 6) int party,
      @ForAll @LongRange(min = -2, max = 2) long ahead) {
    // This leaves room at both ends for the lines that move.
    long skew = Math.abs(ahead);
    Trace longer = Rewriting.settled(trace).through(trace.end() + skew);
    Spelling later = new Spelling(name -> name, skew, BigDecimal.ONE);
    Trace moved =
        Rewriting.withClockAhead(
            longer, trace.correct().get(party % trace.correct().size()), ahead);
    assertNoNewViolation(
        longer, Ruling.on(List.of(longer.text(later))), Rewriting.withSkew(moved, skew), later);
  }

  @Property(tries = TRIES)
  void aCrashHidesNoConflictOrRetraction(@ForAll("traces") Trace drawn, @ForAll long seed) {
    // What must hold once settled is a deadline, which the down do not owe.
    Trace trace = drawn.with(without(drawn.lines(), drawn.events("settled")));
    Trace crashing = Rewriting.withCrashes(trace, new Random(seed));
    Assume.that(!Ruling.on(trace).isRefused());
    Ruling crashed = Ruling.on(crashing);
    assertThat(crashed.refusal()).as("the refusal of %s", crashing).isEmpty();
    List<Opinion> binding =
        where(
            Format.opinionsOn(trace),
            opinion ->
                opinion.exact()
                    && opinion.broken()
                    && isConflictOrRetraction(opinion.property(), trace));
    assertThat(where(each(binding, Opinion::property), property -> !crashed.isBroken(property)))
        .as("what is hidden in %s", crashing)
        .isEmpty();
  }

  @Provide
  Arbitrary<Trace> traces() {
    return Format.tracesOf(Format.values());
  }

  @Provide
  Arbitrary<Trace> clocked() {
    return Format.clockedTraces();
  }

  private static boolean isConflictOrRetraction(String property, Trace trace) {
    return switch (property) {
      case "StrongFinalityKept" ->
          new RollbackPredicates(trace, WrapperState.allOf(trace)).retractsOwnStrongLog();
      case "FollowTheLeader" -> GadgetPredicates.retractsConfirmed(trace);
      case "StrongSafety" -> "repair".equals(trace.header().text("protocol"));
      default -> OF_LOGS.contains(property);
    };
  }

  private static void assertNoNewViolation(
      Trace trace, Ruling before, Trace changed, Spelling spelling) {
    Assume.that(
        !before.isRefused() && !actsOnAnnouncement(trace, changed.header().number("clockSkew")));
    String text = changed.text(spelling);
    Ruling after = Ruling.on(List.of(text));
    assertThat(after.refusal()).as("the refusal of %n%s", text).isEmpty();
    List<String> added = without(after.violated(), before.violated());
    List<String> unexplained =
        added.isEmpty() ? added : where(added, Format.exactProperties(trace)::contains);
    assertThat(each(unexplained, property -> property + " " + after.describe(property)))
        .as("the new violations in %n%s", text)
        .isEmpty();
  }

  /**
   * Whether a party of the gadget acts within twice the skew after an announcement that it does not
   * log. A correct one is silent until u_BC is over, so the judge takes such a line to have come
   * before.
   */
  private static boolean actsOnAnnouncement(Trace trace, long skew) {
    List<Line> announcements = trace.events("recover");
    return some(
        announcements,
        made ->
            some(
                trace.events("confirmed", "bookmarked", "witnessed", "delivered", "restarted"),
                line ->
                    made.time() <= line.time()
                        && line.time() <= made.time() + 2 * skew
                        && !some(
                            announcements,
                            own ->
                                own.isOf(line.party())
                                    && own.number("instance") == made.number("instance"))));
  }
}

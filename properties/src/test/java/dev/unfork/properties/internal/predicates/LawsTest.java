package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.where;
import static dev.unfork.properties.internal.predicates.Logic.without;
import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.Effort;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;

/** What must not change the judge's findings. */
@AddLifecycleHook(value = Effort.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class LawsTest {
  private static final int TRIES = 120;

  @Property(tries = TRIES)
  void splittingIntoFiles(@ForAll("traces") Trace trace, @ForAll long seed) {
    List<String> files = new ArrayList<>(Rewriting.inFiles(trace));
    Collections.shuffle(files, new Random(seed));
    assertAlike(trace, files);
  }

  @Property(tries = 2 * TRIES)
  void reorderingWithinATime(@ForAll("traces") Trace trace, @ForAll long seed) {
    assertAlike(trace, List.of(Rewriting.reordered(trace, new Random(seed)).text(Spelling.PLAIN)));
  }

  @Property(tries = TRIES)
  void renamingParties(@ForAll("traces") Trace trace) {
    assertAlike(trace, List.of(Rewriting.renamed(trace)));
  }

  @Property(tries = TRIES)
  void shiftingTime(@ForAll("clocked") Trace trace, @ForAll("origins") long origin) {
    // By default "lateFrom" counts from time 0, so it must be written out to move along.
    Fields header =
        trace
            .header()
            .withIf(
                trace.timelyBefore() < Trace.NEVER,
                "lateFrom",
                new Value.Moment(trace.timelyBefore()));
    assertAlike(
        trace,
        List.of(trace.with(header).text(new Spelling(name -> name, origin, BigDecimal.ONE))));
  }

  @Property(tries = TRIES)
  void linesOfTheFaulty(@ForAll("attacked") Trace trace) {
    assertAlike(trace, List.of(Rewriting.silenced(trace).text(Spelling.PLAIN)));
  }

  @Property(tries = TRIES)
  void aFileOfAFaultyParty(@ForAll("attacked") Trace trace, @ForAll long seed) {
    assertAlike(trace, Rewriting.inFilesWithForgery(trace, new Random(seed)));
  }

  @Property(tries = TRIES)
  void aFinerUnitOrFractions(
      @ForAll("clocked") Trace trace,
      @ForAll("units") BigDecimal unit,
      @ForAll @LongRange(max = 1) long skew) {
    Trace skewed = Rewriting.withSkew(trace, skew);
    // Theorem 2 promises liveness from one round after r_rec + u_rec, and a round is the trace's
    // unit.
    assertAlike(
        skewed,
        List.of(
            skewed
                .with(skewed.header().withIf(unit.scale() > 0, "timeUnit", new Value.Word("ms")))
                .text(new Spelling(name -> name, 0, unit))),
        trace.events("recover").isEmpty() ? List.of() : List.of("Liveness"));
  }

  @Provide
  Arbitrary<BigDecimal> units() {
    return Arbitraries.of("1000", "0.001", "2.5").map(BigDecimal::new);
  }

  @Provide
  Arbitrary<Trace> traces() {
    return Format.tracesOf(Format.values());
  }

  @Provide
  Arbitrary<Trace> clocked() {
    return Format.clockedTraces();
  }

  @Provide
  Arbitrary<Trace> attacked() {
    return clocked().filter(trace -> !trace.faulty().isEmpty());
  }

  @Provide
  Arbitrary<Long> origins() {
    return Arbitraries.of(1L, 1_000L, 1_700_000_000_000L);
  }

  private static void assertAlike(Trace trace, List<String> files) {
    assertAlike(trace, files, List.of());
  }

  // Where the monitors check less, what they still find may depend on the order of a tie.
  private static void assertAlike(Trace trace, List<String> files, List<String> exempt) {
    Ruling plain = Ruling.on(trace);
    Ruling other = Ruling.on(files);
    assertThat(other.isRefused())
        .as("whether it refuses %s%s", files, other.refusal())
        .isEqualTo(plain.isRefused());
    List<String> changed =
        where(
            List.copyOf(plain.findings().keySet()),
            property -> !plain.gist(property).equals(other.gist(property)));
    if (changed.isEmpty()) {
      assertThat(other.verdict()).as("the verdict on %s", files).isEqualTo(plain.verdict());
    } else {
      List<String> exact = without(Format.exactProperties(trace), exempt);
      assertThat(
              each(
                  where(changed, exact::contains),
                  property ->
                      property
                          + ": "
                          + plain.describe(property)
                          + ", and then "
                          + other.describe(property)))
          .as("what changes in %s", files)
          .isEmpty();
    }
  }
}

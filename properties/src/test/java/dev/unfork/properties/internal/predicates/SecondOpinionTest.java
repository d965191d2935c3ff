package dev.unfork.properties.internal.predicates;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.properties.internal.Effort;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.PropagationMode;

/** The monitors find what the plain predicates find, on traces from each format's grammar. */
@AddLifecycleHook(value = Effort.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
class SecondOpinionTest {
  private final Comparison comparison = new Comparison();

  @Property(tries = 800)
  void wrapper(@ForAll("wrapperTraces") Trace trace) {
    assertThat(comparison.disagreements(trace)).isEmpty();
  }

  @Property(tries = 1000)
  void gadget(@ForAll("gadgetTraces") Trace trace) {
    assertThat(comparison.disagreements(trace)).isEmpty();
  }

  @Property(tries = 500)
  void epoch(@ForAll("epochTraces") Trace trace) {
    assertThat(comparison.disagreements(trace)).isEmpty();
  }

  @Property(tries = 700)
  void repair(@ForAll("repairTraces") Trace trace) {
    assertThat(comparison.disagreements(trace)).isEmpty();
  }

  @Property(tries = 400)
  void median(@ForAll("medianTraces") Trace trace) {
    assertThat(comparison.disagreements(trace)).isEmpty();
  }

  @Property(tries = 200)
  void ledger(@ForAll("ledgerTraces") Trace trace) {
    assertThat(comparison.disagreements(trace)).isEmpty();
  }

  @AfterProperty
  void eachPropertyWasSeenKeptAndBroken() {
    comparison.assertCoverage();
  }

  @Provide
  Arbitrary<Trace> wrapperTraces() {
    return Format.WRAPPER.traces();
  }

  @Provide
  Arbitrary<Trace> gadgetTraces() {
    return Format.GADGET.traces();
  }

  @Provide
  Arbitrary<Trace> epochTraces() {
    return Format.EPOCH.traces();
  }

  @Provide
  Arbitrary<Trace> repairTraces() {
    return Format.REPAIR.traces();
  }

  @Provide
  Arbitrary<Trace> medianTraces() {
    return Format.MEDIAN.traces();
  }

  @Provide
  Arbitrary<Trace> ledgerTraces() {
    return Format.LEDGER.traces();
  }
}

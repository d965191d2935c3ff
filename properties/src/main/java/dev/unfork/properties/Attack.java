package dev.unfork.properties;

import java.util.function.Supplier;

/** One run of a {@link Fuzzer}, as a jqwik property gets it from {@link Cases}. */
public final class Attack {
  private final long seed;
  private final Supplier<Judgement> run;

  Attack(long seed, Supplier<Judgement> run) {
    this.seed = seed;
    this.run = run;
  }

  /**
   * Makes the run. It passes if it breaks nothing; only {@link Fuzzer#run} demands progress.
   *
   * @throws AssertionError with the shrunk story, if it breaks a property or cannot be judged
   */
  public void check() {
    Judgement judgement = run.get();
    if (!judgement.holds()) {
      throw new AssertionError(
          judgement.explanation() + "\nReplay it with fuzzer.attack(" + seed + "L).check().");
    }
  }

  @Override
  public String toString() {
    return "the attack of seed " + seed;
  }
}

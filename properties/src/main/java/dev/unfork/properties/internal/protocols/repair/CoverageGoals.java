package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.properties.internal.engine.harness.CoverageGoal.goal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.internal.Padding;
import dev.unfork.properties.internal.engine.harness.Coverage;
import dev.unfork.properties.internal.engine.harness.CoverageGoal;
import dev.unfork.properties.internal.engine.judge.Monitor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The hard cases of branch repair. An instance marks those that depend on what came before. */
final class CoverageGoals implements Monitor<Fact> {
  /**
   * A run that has forked, for the goals to see at its end.
   *
   * @param confessed whether the plan hands out proofs of guilt that no detector had to find
   */
  record Fork(Setup setup, boolean confessed) {}

  private static final CoverageGoal SHIFTED = goal("shifted", 0.4);
  private static final CoverageGoal EXPELLED =
      goal("expelled", 0, Fact.Adopted.class, tip -> tip.eliminations() > 0);

  private static final CoverageGoal REPAIRED =
      goal("strong after expulsion", 0.4, Fact.StronglyFinalized.class).after(EXPELLED);

  static final List<CoverageGoal> ALL =
      List.of(
          goal("forked", 0.5, Fork.class),
          REPAIRED,
          goal("two eliminations", 0.005, Fact.Adopted.class, tip -> tip.eliminations() == 2),
          SHIFTED,
          goal("padded", 0.05, Fact.Voted.class, CoverageGoals::isPadded),
          goal("batch doubled", 0.15, Fact.Fetched.class, Fact.Fetched::further),
          fork("in tendermint", 0.03, setup -> setup.inner() == Setup.Inner.TENDERMINT),
          fork("in hotstuff", 0.03, setup -> setup.inner() == Setup.Inner.HOTSTUFF),
          fork("under the open detector", 0.03, setup -> setup.detector() == Setup.Detector.OPEN),
          fork(
              "under the closed detector",
              0.015,
              setup ->
                  setup.detector() == Setup.Detector.CLOSED
                      || setup.detector() == Setup.Detector.HISTORIES),
          repaired(
              "open box around tendermint", 0.007, Setup.Detector.OPEN, Setup.Inner.TENDERMINT),
          repaired("open box around hotstuff", 0.007, Setup.Detector.OPEN, Setup.Inner.HOTSTUFF),
          repaired(
              "closed box around tendermint",
              0.003,
              Setup.Detector.HISTORIES,
              Setup.Inner.TENDERMINT),
          repaired(
              "closed box around hotstuff", 0.003, Setup.Detector.HISTORIES, Setup.Inner.HOTSTUFF),
          fork("by two thirds", 0.005, setup -> 3 * setup.faulty().size() >= 2 * setup.parties()),
          CoverageGoal.altered("took in an altered message", 0.1),
          CoverageGoal.altered("and one of a retrieval", 0.01, "fetch", "blocks"));

  private final Coverage coverage;
  private final Map<PartyId, Log> branches = new HashMap<>();

  CoverageGoals(Coverage coverage) {
    this.coverage = coverage;
  }

  @Override
  public void observe(long time, Fact fact) {
    if (fact instanceof Fact.Adopted tip) {
      Log before = branches.put(tip.party(), tip.branch());
      coverage.mark(SHIFTED, before != null && !before.isPrefixOf(tip.branch()));
    }
  }

  private static CoverageGoal fork(String how, double share, Predicate<Setup> test) {
    return goal("fork " + how, share, Fork.class, fork -> test.test(fork.setup));
  }

  /** A fork, and a strong commit after an expulsion for which only this detector found proofs. */
  private static CoverageGoal repaired(
      String how, double share, Setup.Detector detector, Setup.Inner inner) {
    return goal(
            "repaired by the " + how,
            share,
            Fork.class,
            fork ->
                !fork.confessed && fork.setup.detector() == detector && fork.setup.inner() == inner)
        .after(REPAIRED);
  }

  private static boolean isPadded(Fact.Voted vote) {
    return vote.marker() >= vote.branch().length()
        && vote.branch().transactions().exists(Padding::is);
  }
}

package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.models.internal.inner.hotstuff.HotStuffNarrator;
import dev.unfork.models.internal.inner.tendermint.TendermintNarrator;
import dev.unfork.models.internal.wrapper.WrapperNarrator;
import dev.unfork.properties.internal.engine.protocol.Part;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.inner.conformance.VotingConformance;
import java.util.List;
import java.util.Optional;

/** The recovery wrapper, as the commands see it. */
public final class WrapperProtocol {
  public static final Protocol<WrapperPlan> DEFINITION =
      new Protocol<>(
          "Lewis-Pye and Roughgarden, \"Beyond Optimal Fault-Tolerance\"",
          WrapperTrace.FORMAT,
          Optional.of(new WrapperSimulation()),
          List.of(
              "one-fork",
              "two-forks",
              "faulty-leaders",
              "stale-qc",
              "amnesia",
              "before-gst",
              "theorem-6-2",
              "theorem-6-3",
              "theorem-6-4"),
          WrapperVariants.ALL,
          List.of(
              Part.of("wrapper", WrapperNarrator::new, WrapperConformance::new),
              Part.of("twodelays", WrapperNarrator::new),
              Part.of(
                  "tendermint",
                  TendermintNarrator::new,
                  (spec, variant) ->
                      VotingConformance.tendermint(
                          spec, WrapperVariants.tendermintRulesOf(variant))),
              Part.of(
                  "hotstuff",
                  HotStuffNarrator::new,
                  (spec, variant) ->
                      VotingConformance.hotStuff(spec, WrapperVariants.hotStuffRulesOf(variant)))),
          Optional.of(WrapperLockstep.LOCKSTEP),
          Optional.of(new WrapperWorkload()));

  private WrapperProtocol() {}
}

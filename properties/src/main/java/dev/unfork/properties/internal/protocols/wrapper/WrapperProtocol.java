package dev.unfork.properties.internal.protocols.wrapper;

import dev.unfork.models.internal.inner.hotstuff.HotStuffNarrator;
import dev.unfork.models.internal.inner.tendermint.TendermintNarrator;
import dev.unfork.models.internal.wrapper.WrapperNarrator;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.wrapper.conformance.WrapperConformance;
import dev.unfork.properties.internal.protocols.wrapper.oracle.WrapperLockstep;
import dev.unfork.properties.internal.protocols.wrapper.plan.WrapperPlan;
import dev.unfork.properties.internal.protocols.wrapper.run.WrapperSimulation;
import dev.unfork.properties.internal.protocols.wrapper.trace.WrapperTrace;
import dev.unfork.properties.internal.protocols.wrapper.variants.WrapperVariants;

/** The recovery wrapper, as the commands see it. */
public final class WrapperProtocol {
  public static final Protocol<WrapperPlan> DEFINITION =
      Protocol.<WrapperPlan>of(
              "Lewis-Pye and Roughgarden, \"Beyond Optimal Fault-Tolerance\"", WrapperTrace.FORMAT)
          .simulation(
              new WrapperSimulation(),
              "one-fork",
              "two-forks",
              "faulty-leaders",
              "stale-qc",
              "amnesia",
              "theorem-6-2",
              "theorem-6-3")
          .variants(WrapperVariants.ALL)
          .specification("wrapper", WrapperNarrator::new, WrapperConformance::new)
          .specification("tendermint", TendermintNarrator::new)
          .specification("hotstuff", HotStuffNarrator::new)
          .lockstep(new WrapperLockstep())
          .build();

  private WrapperProtocol() {}
}

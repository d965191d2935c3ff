package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.models.internal.gadget.GadgetNarrator;
import dev.unfork.models.internal.gadget.dolevstrong.DolevStrongNarrator;
import dev.unfork.models.internal.inner.synchotstuff.SyncHotStuffNarrator;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.gadget.conformance.BroadcastConformance;
import dev.unfork.properties.internal.protocols.gadget.conformance.GadgetConformance;
import dev.unfork.properties.internal.protocols.gadget.oracle.GadgetLockstep;
import dev.unfork.properties.internal.protocols.gadget.plan.GadgetPlan;
import dev.unfork.properties.internal.protocols.gadget.run.GadgetSimulation;
import dev.unfork.properties.internal.protocols.gadget.trace.GadgetTrace;
import dev.unfork.properties.internal.protocols.gadget.variants.GadgetVariants;

/** The freezing and recovery gadgets, as the commands see them. */
public final class GadgetProtocol {
  public static final Protocol<GadgetPlan> DEFINITION =
      Protocol.<GadgetPlan>of(
              "Sridhar, Zindros and Tse, \"Better Safe than Sorry: Recovering after Adversarial Majority\"",
              GadgetTrace.FORMAT)
          .simulation(
              new GadgetSimulation(),
              "ninety-nine-percent",
              "figure-6",
              "two-recoveries",
              "tendermint-fork",
              "before-gst",
              "late-message",
              "false-healing")
          .variants(GadgetVariants.ALL)
          .specification("gadget", GadgetNarrator::new, GadgetConformance::new)
          .specification("dolevstrong", DolevStrongNarrator::new, BroadcastConformance::new)
          .specification("synchotstuff", SyncHotStuffNarrator::new)
          .lockstep(new GadgetLockstep())
          .build();

  private GadgetProtocol() {}
}

package dev.unfork.properties.internal.protocols.gadget;

import dev.unfork.models.internal.gadget.GadgetNarrator;
import dev.unfork.models.internal.gadget.dolevstrong.DolevStrongNarrator;
import dev.unfork.models.internal.gadget.dolevstrong.StaggeredNarrator;
import dev.unfork.models.internal.inner.synchotstuff.SyncHotStuffNarrator;
import dev.unfork.properties.internal.engine.protocol.Part;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.inner.conformance.SyncHotStuffConformance;
import java.util.List;
import java.util.Optional;

/** The freezing and recovery gadgets, as the commands see them. */
public final class GadgetProtocol {
  public static final Protocol<GadgetPlan> DEFINITION =
      new Protocol<>(
          "Sridhar, Zindros and Tse, \"Better Safe than Sorry: Recovering after Adversarial Majority\"",
          GadgetTrace.FORMAT,
          Optional.of(new GadgetSimulation()),
          List.of(
              "ninety-nine-percent",
              "figure-6",
              "two-recoveries",
              "tendermint-fork",
              "before-gst",
              "late-message",
              "false-healing"),
          GadgetVariants.ALL,
          List.of(
              Part.of("gadget", GadgetNarrator::new, GadgetConformance::new),
              Part.of("dolevstrong", DolevStrongNarrator::new, BroadcastConformance::new),
              Part.of("gst", GadgetNarrator::new),
              Part.of("staggered", StaggeredNarrator::new),
              Part.of(
                  "synchotstuff",
                  SyncHotStuffNarrator::new,
                  (spec, variant) ->
                      new SyncHotStuffConformance(spec, GadgetVariants.hotStuffRulesOf(variant)))),
          Optional.of(GadgetLockstep.LOCKSTEP),
          Optional.of(new GadgetWorkload()));

  private GadgetProtocol() {}
}

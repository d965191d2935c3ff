package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.models.internal.epoch.EpochNarrator;
import dev.unfork.models.internal.epoch.MvbaNarrator;
import dev.unfork.properties.internal.engine.protocol.Part;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.util.List;
import java.util.Optional;

/** Optimistic asynchronous atomic broadcast, as the commands see it. */
public final class EpochProtocol {
  public static final Protocol<EpochPlan> DEFINITION =
      new Protocol<>(
          "Kursawe and Shoup, \"Optimistic Asynchronous Atomic Broadcast\"",
          EpochTrace.FORMAT,
          Optional.of(new EpochSimulation()),
          List.of("faulty-leader", "censorship", "five-epochs", "outrun", "one-too-many"),
          EpochVariants.ALL,
          List.of(
              Part.of("epoch", EpochNarrator::new, EpochConformance::new),
              Part.of("mvba", MvbaNarrator::new, MvbaConformance::new)),
          Optional.of(EpochLockstep.LOCKSTEP),
          Optional.of(new EpochWorkload()));

  private EpochProtocol() {}
}

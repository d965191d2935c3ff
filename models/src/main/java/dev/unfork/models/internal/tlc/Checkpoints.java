package dev.unfork.models.internal.tlc;

import dev.unfork.io.internal.BadInput;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Keeps a long check's progress in a folder, and takes it up again.
 *
 * @param every how often TLC saves
 */
public record Checkpoints(Tlc tlc, Path folder, Duration every) {
  /** What a check gave, and whether it went on from an earlier one. */
  public record Outcome(TlcOutput output, boolean resumed) {}

  /**
   * Each model has a folder named by its hash, so that it never goes on from the states of another,
   * or from those that another TLC has found.
   */
  public Outcome run(TlcJob whole) {
    if (whole.sampling().isPresent()) {
      throw new BadInput("a sampled model has no checkpoints; leave out --checkpoint");
    }
    // Once it has resumed, TLC passes temporal properties that it otherwise refutes.
    if (!new Config(whole.config()).judgesOnlyStates()) {
      throw new BadInput(
          "TLC cannot be trusted with a PROPERTY or a POSTCONDITION after a checkpoint; leave out --checkpoint");
    }
    TlcJob job = whole.withoutCoverage();
    try {
      Path own = folder.toAbsolutePath().resolve(job.hashedName(TlcJar.of(tlc.jar()).build()));
      Files.createDirectories(own);
      try (FileChannel guard =
              FileChannel.open(
                  own.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
          FileLock lock = guard.tryLock()) {
        if (lock == null) {
          throw new BadInput(own + " is in use by another check of the same model");
        }
        Optional<Path> saved = CheckpointSeal.latest(own);
        if (saved.isPresent() && !CheckpointSeal.isIntact(saved.get())) {
          throw new BadInput(
              saved.get() + ": this checkpoint is damaged; remove the folder to start afresh");
        }
        List<String> arguments = new ArrayList<>();
        arguments.add("-Dtlc2.TLCGlobals.chkpt=" + every.toMillis());
        arguments.add(CheckpointSeal.class.getName());
        arguments.addAll(Tlc.EXHAUSTIVE);
        arguments.addAll(List.of("-metadir", own.toString()));
        saved.ifPresent(states -> arguments.addAll(List.of("-recover", states + File.separator)));
        return new Outcome(tlc.run(job, arguments), saved.isPresent());
      }
    } catch (IOException failure) {
      throw new BadInput(folder + ": cannot hold checkpoints (" + failure + ")", failure);
    }
  }
}

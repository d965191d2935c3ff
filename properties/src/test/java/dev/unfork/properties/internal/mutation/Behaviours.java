package dev.unfork.properties.internal.mutation;

import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.tla.TlaParser;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.models.internal.tlc.Tlc;
import dev.unfork.models.internal.tlc.TlcJob;
import dev.unfork.models.internal.tlc.TlcOutput;
import dev.unfork.properties.internal.engine.conformance.Conformance;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** TLC's behaviours, sampled once and kept in files, so that every mutant can replay them. */
final class Behaviours {
  private static final int PER_SPECIFICATION = 60;

  /** One of them. Its file is read when it is first replayed. */
  static final class Stored {
    private final Conformance conformance;
    private final Path file;
    private List<TlaValue> printed = List.of();

    Stored(Conformance conformance, Path file) {
      this.conformance = conformance;
      this.file = file;
    }

    String name() {
      return file.getParent().getFileName() + "/" + file.getFileName();
    }

    /** The first difference between it and the Java. */
    Optional<String> replay() throws IOException {
      if (printed.isEmpty()) {
        printed = TlaParser.value(Files.readString(file)).elements();
      }
      return conformance.replay(printed.get(0), printed.get(1).elements());
    }
  }

  /** The behaviours of one model. The folder's name changes with the model. */
  private record Batch(Conformance conformance, TlcJob job, int count, Path folder) {
    Path file(int number) {
      return folder.resolve(Integer.toString(number));
    }
  }

  private Behaviours() {}

  /** Samples those that are not there yet. */
  static void store(Path root) throws IOException {
    for (Batch batch : batches(root)) {
      if (!Files.exists(batch.file(batch.count - 1))) {
        TlcOutput output = new Tlc(Optional.empty(), Duration.ofHours(1)).run(batch.job);
        if (!output.passed()) {
          throw new IllegalStateException(batch.folder + ": " + output.trouble());
        }
        Files.createDirectories(batch.folder);
        List<List<TlaValue>> printed = output.printed("behaviour");
        for (int number = 0; number < batch.count; number++) {
          Files.writeString(
              batch.file(number), new TlaValue.Sequence(printed.get(number)).toString());
        }
      }
    }
  }

  static List<Stored> in(Path root) {
    return batches(root).stream()
        .flatMap(
            batch ->
                IntStream.range(0, batch.count)
                    .mapToObj(number -> new Stored(batch.conformance, batch.file(number))))
        .toList();
  }

  private static List<Batch> batches(Path root) {
    List<Batch> batches = new ArrayList<>();
    for (Protocol<?> protocol : Protocols.all()) {
      for (Conformance conformance : protocol.conformances(Optional.empty())) {
        Specification spec = conformance.specification();
        for (Manifest.Replay model : spec.manifest().replays()) {
          int count = PER_SPECIFICATION / spec.manifest().replays().size();
          TlcJob job = spec.job(model, count);
          batches.add(
              new Batch(
                  conformance,
                  job,
                  count,
                  root.resolve(
                      spec.id() + "-" + model.name() + "-" + Integer.toHexString(job.hashCode()))));
        }
      }
    }
    return batches;
  }
}

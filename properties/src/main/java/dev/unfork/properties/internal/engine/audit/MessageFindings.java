package dev.unfork.properties.internal.engine.audit;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * The first breach of a {@link MessageProperties} in a run. What follows it would only repeat it.
 */
public final class MessageFindings {
  private Optional<Finding> first = Optional.empty();

  /** Whether there is none. */
  public boolean isEmpty() {
    return first.isEmpty();
  }

  /** A correct party has thrown. */
  public void threw(long time, String who, Throwable thrown) {
    String place =
        Stream.of(thrown.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("dev.unfork."))
            .findFirst()
            .map(frame -> " in " + frame)
            .orElse("");
    add(MessageProperties.NodeSurvives, time, who + " threw " + thrown + place);
  }

  /** The judgement of the run, with the breach after the protocol's own findings. */
  public RunResult addedTo(RunResult result) {
    return first.isEmpty()
        ? result
        : new RunResult(
            Stream.concat(result.findings().stream(), first.stream()).toList(),
            result.outsideGuarantee(),
            result.reached());
  }

  void add(Property property, long time, String what) {
    if (first.isEmpty()) {
      first =
          Optional.of(
              new Finding(
                  property,
                  Finding.Status.VIOLATED,
                  Optional.of("at t=" + time + ", " + what),
                  List.of(),
                  Optional.empty(),
                  OptionalLong.of(time),
                  1));
    }
  }
}

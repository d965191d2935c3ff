package dev.unfork.properties.internal.engine.cluster;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.audit.MessageProperties;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.judge.RunResult;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * A run of a program that is over.
 *
 * @param moves those of the plan, and those that the strategy added
 * @param judged without the properties that had nothing to go on
 * @param lacking those
 * @param events the kinds of event that correct nodes reported
 * @param cost the ticks that were answered
 */
public record ClusterRun(
    List<ClusterMove> moves,
    RunResult judged,
    List<Finding> lacking,
    Optional<Death> death,
    Set<String> events,
    boolean progressed,
    long end,
    long cost,
    RunTrace trace) {

  /**
   * The end of a correct node.
   *
   * @param fromFaulty the last messages that it had of the faulty
   */
  public record Death(long time, PartyId party, ProgramFailure failure, List<Delivery> fromFaulty) {
    /** With no faulty party to blame, the program has failed to give a verdict. */
    Finding finding() {
      if (fromFaulty.isEmpty()) {
        return Finding.unbroken(
            MessageProperties.NodeSurvives, Finding.Status.UNDECIDED, Optional.empty());
      }
      String breach = Text.format("at t=%s, %s %s", time, party, failure.getMessage());
      return new Finding(
          MessageProperties.NodeSurvives,
          Finding.Status.VIOLATED,
          Optional.of(breach),
          List.of(),
          Optional.empty(),
          OptionalLong.of(time),
          1);
    }
  }

  /** The violation that came first. */
  public Optional<Finding> violation() {
    return judged.violations().stream().min(Comparator.comparingLong(f -> f.at().orElse(0)));
  }

  /** Why it shows nothing, if it is not violated and does not hold. */
  public Optional<String> doubt() {
    if (violation().isPresent()) {
      return Optional.empty();
    } else if (death.isPresent()) {
      return Optional.of("ended when " + death.get().party() + " did");
    }
    return judged
        .outsideGuarantee()
        .map("is outside the guarantee: "::concat)
        .or(
            () ->
                judged.with(Finding.Status.UNDECIDED).stream()
                    .findFirst()
                    .map(open -> "never got far enough to decide " + open.property().name()));
  }
}

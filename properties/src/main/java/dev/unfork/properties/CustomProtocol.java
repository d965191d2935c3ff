package dev.unfork.properties;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.properties.internal.engine.cluster.PartialSynchrony;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.custom.CustomTrace;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.TraceJudge;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A protocol of your own: its events, and a monitor for each property. It has the fault bound and
 * the network of {@code ledger}, and its nodes are given transactions. It is immutable.
 */
public final class CustomProtocol {
  /**
   * Judges one property of one run, by the events of the correct nodes and their {@code submitted}.
   */
  public interface Monitor {
    /** Sees an event, and says in words how it breaks the property, if it does. */
    Optional<String> observe(long time, int party, JsonNode event);

    /** What must still happen, if anything. That breaks the property once the deadline has come. */
    default Optional<String> owed() {
      return Optional.empty();
    }
  }

  private final String name;
  private final List<String> events;
  private final List<CustomTrace.Claim> claims;

  private CustomProtocol(String name, List<String> events, List<CustomTrace.Claim> claims) {
    this.name = name;
    this.events = events;
    this.claims = claims;
  }

  /**
   * One with no property yet, whose nodes report these events.
   *
   * @throws IllegalArgumentException if there are none, or one has a name that the traces use
   */
  public static CustomProtocol of(String name, String... events) {
    Limits.require(
        events.length > 0 && Collections.disjoint(List.of(events), List.of("submitted", "end")),
        "name the events that the nodes report, apart from submitted and end");
    return new CustomProtocol(name, List.of(events), List.of());
  }

  /**
   * The same with one more property.
   *
   * @param monitors makes one for each run, given the numbers of the correct nodes
   */
  public CustomProtocol with(String property, Function<List<Integer>, Monitor> monitors) {
    Limits.require(
        claims.stream().noneMatch(claim -> claim.name().equals(property)),
        property + " is there already");
    CustomTrace.Claim claim =
        new CustomTrace.Claim(
            property,
            correct -> {
              Monitor monitor = monitors.apply(correct);
              return new CustomTrace.Check(monitor::observe, monitor::owed);
            });
    return new CustomProtocol(
        name, events, Stream.concat(claims.stream(), Stream.of(claim)).toList());
  }

  /**
   * Judges a trace with a header like that of {@code ledger}. A party's number is its place there.
   *
   * @throws IllegalArgumentException with the file, the line and the cause, if it cannot be read
   */
  public Judgement judge(List<Path> files) {
    return Judgements.of(TraceJudge.judge(List.of(workload().format()), files, Sketch.none()));
  }

  Workload workload() {
    Limits.require(!claims.isEmpty(), name + " needs a property");
    return new PartialSynchrony(CustomTrace.format(name, events, claims), events, true);
  }
}

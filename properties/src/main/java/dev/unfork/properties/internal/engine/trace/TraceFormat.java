package dev.unfork.properties.internal.engine.trace;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Breaches;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * All that it takes to judge a protocol: its facts, as a table from which the reader, the writer
 * and the JSON Schema of its traces follow, and its monitors.
 *
 * @param protocol its name on the command line and in folders
 * @param headerFields those beyond the common ones
 * @param events of different parties' lines with one time, those of an earlier row go first
 * @param sessions reads a header, and sets up the monitors
 * @param inRounds whether a time is a round, which no clock measures
 * @param <F> its facts
 */
public record TraceFormat<F extends @NonNull Object>(
    String protocol,
    List<Property> properties,
    List<Field<?>> headerFields,
    List<EventType<? extends F>> events,
    BiFunction<Line, Breaches, TraceSession<F>> sessions,
    boolean inRounds) {
  /** The version that is written, and the newest that is read. */
  public static final int VERSION = 1;

  /** The fields that any header may have, beside its format, its protocol and its parties. */
  public static final List<Field<?>> COMMON_FIELDS =
      List.of(
          Fields.FAULTY,
          Fields.STAKES,
          Fields.GENESIS,
          Fields.MAX_DELAY,
          Fields.GST,
          Fields.WAIVE,
          Fields.TIME_UNIT,
          Fields.CLOCK_SKEW,
          Fields.IGNORE);

  /** One whose times may be those of real clocks. */
  public TraceFormat(
      String protocol,
      List<Property> properties,
      List<Field<?>> headerFields,
      List<EventType<? extends F>> events,
      BiFunction<Line, Breaches, TraceSession<F>> sessions) {
    this(protocol, properties, headerFields, events, sessions, false);
  }

  /** The common fields of a header, and the protocol's. */
  List<Field<?>> allHeaderFields() {
    return Stream.concat(COMMON_FIELDS.stream(), headerFields.stream()).toList();
  }

  /** The property of this name, if there is one. */
  public Optional<Property> property(String name) {
    return properties.stream().filter(property -> property.name().equals(name)).findFirst();
  }
}

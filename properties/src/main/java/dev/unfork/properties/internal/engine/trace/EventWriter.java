package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Log;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.NonNull;

/** Writes one party's facts as the events that a program would report. */
public final class EventWriter<F extends @NonNull Object> implements Monitor<F> {
  private static final List<String> PARTY_FIELDS =
      List.of("culprit", "peer", "origin", "expelled", "guilty", "removed", "members");

  private final TraceFormat<F> format;
  private final Increments logs = new Increments(Log.empty());
  private final List<ObjectNode> events = new ArrayList<>();

  /** One that has written nothing. */
  public EventWriter(TraceFormat<F> format) {
    this.format = format;
  }

  @Override
  public void observe(long time, F fact) {
    EventType<? extends F> type =
        format.events().stream().filter(it -> it.is(fact.getClass())).findFirst().orElseThrow();
    if (type.role() != Role.DEED) {
      return;
    }
    ObjectNode event = type.write(time, fact, logs).without(List.of("time", "party"));
    numberParties(event);
    event.path("bookmarks").forEach(bookmark -> numberParties((ObjectNode) bookmark));
    events.add(event);
  }

  /** Those since the last call. */
  public List<ObjectNode> drain() {
    List<ObjectNode> drained = List.copyOf(events);
    events.clear();
    return drained;
  }

  private static void numberParties(ObjectNode event) {
    for (String field : PARTY_FIELDS) {
      JsonNode value = event.path(field);
      if (event.has(field)) {
        event.set(
            field,
            value.isArray()
                ? Wire.array(value.valueStream().map(EventWriter::number).toList())
                : number(value));
      }
    }
  }

  private static JsonNode number(JsonNode name) {
    return IntNode.valueOf(Parties.named(name.asText()).number());
  }
}

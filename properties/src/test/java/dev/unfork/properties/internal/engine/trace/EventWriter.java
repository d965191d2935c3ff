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

/** Writes one party's facts as the events that a program would report. */
public final class EventWriter<F> implements Monitor<F> {
  private final TraceFormat<F> format;
  private final Increments logs = new Increments(Log.empty());
  private final List<ObjectNode> events = new ArrayList<>();

  public EventWriter(TraceFormat<F> format) {
    this.format = format;
  }

  @Override
  public void observe(long time, F fact) {
    EventType<? extends F> type =
        format.events().stream().filter(it -> it.is(fact.getClass())).findFirst().orElseThrow();
    ObjectNode event = type.write(time, fact, logs).without(List.of("time", "party"));
    for (String field : List.of("culprit", "peer")) {
      if (event.has(field)) {
        event.set(field, number(event.path(field)));
      }
    }
    if (event.has("expelled")) {
      List<JsonNode> names = event.path("expelled").valueStream().toList();
      event.set("expelled", Wire.array(names.stream().map(EventWriter::number).toList()));
    }
    events.add(event);
  }

  /** Those since the last call. */
  public List<ObjectNode> drain() {
    List<ObjectNode> drained = List.copyOf(events);
    events.clear();
    return drained;
  }

  private static JsonNode number(JsonNode name) {
    return IntNode.valueOf(Parties.named(name.asText()).number());
  }
}

package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.JsonNode;

/** One party of an implementation under test, fed with the JSON of docs/formats.md. */
public interface Implementation {
  /** Forgets everything, and becomes the party that the {@code start} object describes. */
  void start(JsonNode start);

  /** Takes a {@code receive}, {@code submit} or {@code announce} input. */
  void give(JsonNode input);

  /** Ends a timeslot, and returns all that was done in it as {@code send} and {@code events}. */
  JsonNode tick();
}

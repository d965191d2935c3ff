package dev.unfork.io.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;

/**
 * Where a trace says something. A simulated run has no places.
 *
 * @param entry its number in a JSON array, where lines may not tell entries apart; otherwise 0
 * @param json what stands there, unless that was dropped to save memory
 */
public record Place(String source, long line, long entry, JsonNode json) {
  /** In no trace. */
  public static final Place NOWHERE = new Place("", 0, 0, MissingNode.getInstance());

  /** The same without its text, for a queue that may grow long. */
  public Place brief() {
    return json.isMissingNode() ? this : new Place(source, line, entry, MissingNode.getInstance());
  }

  @Override
  public String toString() {
    return source + ":" + line + (entry == 0 ? "" : " (entry " + entry + ")");
  }
}

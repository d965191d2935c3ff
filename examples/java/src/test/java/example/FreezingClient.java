package example;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.Machine;
import java.util.ArrayList;
import java.util.List;

/** Algorithm 1 as the paper has it, with the whole set of ledgers seen. */
final class FreezingClient implements Machine {
  private record Sighting(JsonNode log, int time) {}

  private final int earlyBy;
  private final List<Sighting> seen = new ArrayList<>();
  private ObjectNode answer = JsonNodeFactory.instance.objectNode();
  private JsonNode ledger = answer;
  private int delta;
  private int now;

  /** A client that confirms this many rounds too early; 0 is right. */
  FreezingClient(int earlyBy) {
    this.earlyBy = earlyBy;
  }

  @Override
  public void start(JsonNode start) {
    answer = JsonNodeFactory.instance.objectNode();
    ledger = start.get("genesis");
    delta = start.get("delta").asInt();
    now = 0;
    seen.clear();
    seen.add(new Sighting(ledger, now));
  }

  @Override
  public void give(JsonNode input) {
    JsonNode message = input.path("message");
    if ("witness".equals(message.path("type").asText())
        && message.path("instance").asInt() == 1
        && !message.has("forged")) {
      seen.add(new Sighting(message.get("log"), now));
      answer.withArray("send").add(message);
    }
  }

  @Override
  public JsonNode tick() {
    JsonNode before = ledger;
    for (Sighting sighting : seen) {
      if (sighting.time + delta - earlyBy == now
          && !isPrefix(sighting.log, ledger)
          && seen.stream()
              .allMatch(
                  other ->
                      isPrefix(other.log, sighting.log) || isPrefix(sighting.log, other.log))) {
        ledger = sighting.log;
      }
    }
    if (!ledger.equals(before)) {
      answer.withArray("events").addObject().put("event", "confirmed").set("log", ledger);
    }
    now++;
    JsonNode done = answer;
    answer = JsonNodeFactory.instance.objectNode();
    return done;
  }

  private static boolean isPrefix(JsonNode log, JsonNode of) {
    return log.valueStream().toList().equals(of.valueStream().limit(log.size()).toList());
  }
}

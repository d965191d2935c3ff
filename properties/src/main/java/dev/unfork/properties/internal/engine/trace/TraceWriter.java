package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Monitor;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.sim.Timing;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Gathers the lines of a simulated run's trace. The header comes last, as it tells how the run
 * went.
 */
public final class TraceWriter {
  private final StringBuilder lines = new StringBuilder();
  private long lastTimeslot;

  /** A line of an event, to be filled in and added. */
  public static ObjectNode line(long time, String event) {
    return Wire.object().put("time", time).put("event", event);
  }

  /** The same for what one party did. */
  public static ObjectNode line(long time, String event, PartyId party) {
    return line(time, event).put("party", party.toString());
  }

  /** Parties, by their names. */
  public static ArrayNode names(Iterable<PartyId> parties) {
    return Wire.array(
        io.vavr.collection.List.ofAll(parties).map(party -> TextNode.valueOf(party.toString())));
  }

  /** The stakes that are not 1. */
  public static ObjectNode stakes(Committee committee) {
    ObjectNode stakes = Wire.object();
    committee
        .members()
        .filter(party -> committee.stakeOf(party) != 1)
        .forEach(party -> stakes.put(party.toString(), committee.stakeOf(party)));
    return stakes;
  }

  /** The start of a header. */
  public static ObjectNode header(String protocol, int parties) {
    return Wire.object()
        .put("format", TraceJudge.FORMAT)
        .put("protocol", protocol)
        .set("parties", names(Parties.upTo(parties)));
  }

  /** A monitor that writes a line for each fact. */
  public <F> Monitor<F> recording(BiFunction<Long, F, ObjectNode> encode) {
    return new Monitor<>() {
      @Override
      public void observe(long time, F fact) {
        lines.append(encode.apply(time, fact)).append('\n');
      }

      @Override
      public void endOfTimeslot(long time) {
        lastTimeslot = time;
      }
    };
  }

  /**
   * Puts the header before the lines, and the end after them.
   *
   * @param idle the properties for which nothing happened in the run
   */
  public void finish(ObjectNode header, Timing timing, List<Property> idle) {
    header.put("maxDelay", timing.longestDelay()).put("gst", timing.gst());
    if (!idle.isEmpty()) {
      header.set(
          "waive",
          Wire.array(idle.stream().map(property -> TextNode.valueOf(property.name())).toList()));
    }
    lines.insert(0, header + "\n").append(line(lastTimeslot, "end")).append('\n');
  }

  /** The whole trace. */
  public String text() {
    return lines.toString();
  }
}

package dev.unfork.properties.internal.engine.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Clock;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;

/** What a report shows of one execution. Times never decrease. */
public final class Sketch {
  /** The most steps, the most changes of state, and the most messages. */
  public static final int LIMIT = 300_000;

  /** The field of a party's state that the timeline colours. */
  public static final String LEDGER = "ledger";

  /** How a phase is shaded. */
  public enum Shade {
    NONE,
    RECOVERY,
    HALT
  }

  private final int limit;
  private final ObjectNode json = Wire.object();
  private final ArrayNode lanes = json.putArray("lanes");
  private final ArrayNode texts = json.putArray("texts");
  private final ArrayNode nodes = json.putArray("nodes");
  private final ArrayNode geneses = json.putArray("geneses");
  private final ArrayNode labels = json.putArray("labels");
  private final Set<Integer> removed = new HashSet<>();
  private final ArrayNode steps = json.putArray("steps");
  private final ArrayNode changes = json.putArray("changes");
  private final ArrayNode messages = json.putArray("messages");
  private final ArrayNode samples = json.putArray("samples");
  private final Map<String, Integer> laneOfName = new HashMap<>();
  private final Map<String, Integer> indexOfText = new HashMap<>();
  private final Map<Log, Integer> nodeOfLog = new HashMap<>(Map.of(Log.empty(), 0));
  private TimeScale scale = TimeScale.TIMESLOTS;

  private Sketch(int limit) {
    this.limit = limit;
    nodes.addArray().add(-1).add("");
  }

  /** An empty one. */
  public static Sketch start() {
    return new Sketch(LIMIT);
  }

  /** One that keeps nothing, for when no report is wanted. */
  public static Sketch none() {
    return new Sketch(0);
  }

  /** Whether there is room for something at this time. If not, the report says where it stops. */
  public boolean admits(long time) {
    boolean room = Math.max(steps.size(), Math.max(changes.size(), nodes.size())) < limit;
    if (!room && limit > 0 && !json.has("cutAt")) {
      json.put("cutAt", time);
    }
    return room;
  }

  /** Says how a trace counts time, and when its first event is. */
  public void begin(Clock clock, long first) {
    scale = TimeScale.from(clock, first);
    scale.describe(json.putObject("scale"));
  }

  /** The time at which to draw what a trace has at this tick. */
  public long drawn(long ticks) {
    return scale.drawn(ticks);
  }

  /** Gives each party a lane. */
  public void lanes(List<String> names) {
    for (String name : names) {
      laneOfName.put(name, lanes.size());
      lanes.addObject().put("name", name);
    }
  }

  /** The same for p1 and onwards, of whom these are faulty from the start. */
  public void lanes(int parties, List<PartyId> faulty) {
    lanes(Parties.upTo(parties).stream().map(PartyId::toString).toList());
    faulty.forEach(party -> corrupt(0, party));
  }

  /** A party is faulty from this time on. */
  public void corrupt(long time, PartyId party) {
    if (lanes.path(party.number() - 1) instanceof ObjectNode lane && !lane.has("faultyFrom")) {
      lane.put("faultyFrom", time);
    }
  }

  /** Adds a line of the story. */
  public void step(StoryLine line) {
    if (admits(line.time())) {
      int lane = laneOfName.getOrDefault(line.actor(), -1);
      steps.addArray().add(line.time()).add(lane).add(text(line.text()));
    }
  }

  /** A party is in a phase from now on. */
  public void phase(long time, PartyId party, String name, Shade shade) {
    change(time, party.number() - 1, "phase", name).add(-1).add(shade.ordinal());
  }

  /** A party has crashed, or is up again. It keeps its phase for then. */
  public void outage(long time, PartyId party, boolean down) {
    if (admits(time)) {
      Shade shade = down ? Shade.HALT : Shade.NONE;
      change(time, party.number() - 1, "outage", down ? "crashed" : "")
          .add(-1)
          .add(shade.ordinal());
    }
  }

  /** A field of a party's state has a new value. */
  public void state(long time, PartyId party, String field, String value) {
    change(time, party.number() - 1, field, value);
  }

  /** The same for what belongs to no party. */
  public void shared(long time, String field, String value) {
    change(time, -1, field, value);
  }

  /** The same for a log, which then is in the ledger tree. */
  public void log(long time, PartyId party, String field, Log log) {
    change(time, party.number() - 1, field, "").add(node(log));
  }

  /** Who holds this log now, of those who have no lane; empty for nobody. */
  public void branch(long time, Log log, String holders) {
    change(time, -1, LEDGER, holders).add(node(log));
  }

  /** An execution after the first starts from this log. */
  public void genesis(long time, Log log) {
    geneses.addArray().add(time).add(node(log));
  }

  /** Labels the timeline with those of these parties whose removal is new. */
  public void removal(long time, Collection<PartyId> parties) {
    List<String> names = new ArrayList<>();
    for (PartyId party : new TreeSet<>(parties)) {
      if (lanes.has(party.number() - 1) && removed.add(party.number())) {
        names.add(lanes.path(party.number() - 1).path("name").asText());
      }
    }
    if (!names.isEmpty()) {
      labels.addArray().add(time).add("removed: " + String.join(" ", names));
    }
  }

  /** The same for all but these. */
  public void removalOfOthers(long time, Collection<PartyId> members) {
    removal(
        time,
        Parties.upTo(lanes.size()).stream().filter(party -> !members.contains(party)).toList());
  }

  /** A message has arrived. When a faulty party sent it is not known. */
  public void message(OptionalLong sent, PartyId from, long arrived, PartyId to, String kind) {
    if (messages.size() < limit) {
      messages
          .addArray()
          .add(sent.orElse(-1))
          .add(from.number() - 1)
          .add(arrived)
          .add(to.number() - 1)
          .add(text(kind));
    } else if (!json.has("messagesCutAt")) {
      json.put("messagesCutAt", arrived);
    }
  }

  /** Plots the servers, in place of lanes. */
  public void plot(int servers) {
    json.put("servers", servers);
  }

  /** The worst figures of the rounds since the last sample, up to this one. */
  public void sample(long time, long blocked, long useful, long shortest, long longest) {
    if (samples.size() < limit) {
      samples.addArray().add(time).add(blocked).add(useful).add(shortest).add(longest);
    }
  }

  /** All of it, as the page's script reads it. */
  public ObjectNode json() {
    return json;
  }

  private ArrayNode change(long time, int lane, String field, String value) {
    return changes.addArray().add(time).add(lane).add(text(field)).add(text(value));
  }

  private int text(String text) {
    return indexOfText.computeIfAbsent(text, added -> texts.add(added).size() - 1);
  }

  private int node(Log log) {
    Deque<Log> missing = new ArrayDeque<>();
    Log known = log;
    while (!nodeOfLog.containsKey(known)) {
      missing.push(known);
      known = known.take(known.length() - 1);
    }
    int parent = nodeOfLog.getOrDefault(known, 0);
    for (Log child : missing) {
      nodes.addArray().add(parent).add(child.after(child.length() - 1).head().payload());
      parent = nodes.size() - 1;
      nodeOfLog.put(child, parent);
    }
    return parent;
  }
}

package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.engine.trace.TraceJudge;
import dev.unfork.properties.internal.engine.trace.TraceReport;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The trace of a run, which is judged as any other is. */
public final class RunTrace {
  private static final Pattern MISTAKE = Pattern.compile("(?s)\\w*:(\\d+): (.*)");

  private final TraceFormat<?> format;
  private final ClusterPlan plan;
  private final List<ObjectNode> lines = new ArrayList<>();

  /** For each line that a node has reported, in which timeslot. */
  private final Map<JsonNode, Long> reportedAt = new IdentityHashMap<>();

  private List<ObjectNode> judged = List.of();

  RunTrace(TraceFormat<?> format, ClusterPlan plan) {
    this.format = format;
    this.plan = plan;
  }

  /** Adds a line, and returns it for more fields. */
  ObjectNode add(long time, String event) {
    ObjectNode line = Wire.object().put("time", time).put("event", event);
    lines.add(line);
    return line;
  }

  /** Adds a correct node's event. */
  void report(long time, long timeslot, PartyId party, ObjectNode event) {
    ObjectNode line = add(time, "").<ObjectNode>setAll(event).put("time", time);
    reportedAt.put(line.put("party", Integer.toString(party.number())), timeslot);
  }

  /**
   * Judges the run so far.
   *
   * @param fields the protocol's part of the header
   * @param settled whether to say that the run has settled
   */
  TraceReport judge(ObjectNode fields, long longestDelay, long end, boolean settled) {
    List<ObjectNode> all = new ArrayList<>(List.of(header(fields, longestDelay)));
    all.addAll(lines);
    if (settled) {
      all.add(Wire.object().put("time", end).put("event", "settled"));
    }
    all.add(Wire.object().put("time", end).put("event", "end"));
    judged = all;
    return judge(Sketch.none());
  }

  /** Judges it again as it was last, and draws it. */
  public TraceReport judge(Sketch sketch) {

    try {
      return TraceJudge.judge(format, judged.iterator(), sketch);
    } catch (BadInput mistake) {
      Matcher told = MISTAKE.matcher(String.valueOf(mistake.getMessage()));
      if (!told.matches()) {
        throw mistake;
      }
      ObjectNode line = judged.get(Integer.parseInt(String.valueOf(told.group(1))) - 1);
      String cause = told.group(2);
      Long timeslot = reportedAt.get(line);
      if (timeslot == null) {
        throw new BadInput("the plan does not fit " + format.protocol() + ": " + cause, mistake);
      }
      String event = Text.cut(line.deepCopy().without(List.of("time", "party")).toString(), 200);
      throw new ProgramFailure(
          Text.format(
              "reported the event %s as p%s at t=%s, which makes no sense: %s",
              event, line.path("party").asText(), timeslot, cause));
    }
  }

  /** As a file for {@code judge}, which waives what the program does not report. */
  public String text(List<Finding> lacking) {
    ObjectNode header = judged.get(0).deepCopy();
    lacking.forEach(finding -> header.withArrayProperty("waive").add(finding.property().name()));
    return Stream.concat(Stream.of(header), judged.stream().skip(1))
        .map(line -> line + "\n")
        .collect(Collectors.joining());
  }

  /** The names of some parties in a trace. */
  public static ArrayNode names(Collection<PartyId> parties) {
    return Wire.array(
        parties.stream().map(party -> TextNode.valueOf("" + party.number())).toList());
  }

  private ObjectNode header(ObjectNode fields, long longestDelay) {
    ClusterSetup setup = plan.setup();
    ObjectNode header =
        Wire.object().put("format", TraceFormat.VERSION).put("protocol", format.protocol());
    header.set("parties", names(setup.everyone()));
    header.set("faulty", names(setup.faulty()));
    new TreeMap<>(setup.stakes())
        .forEach(
            (party, stake) -> header.withObjectProperty("stakes").put("" + party.number(), stake));
    return header.put("maxDelay", longestDelay).put("gst", plan.network().gst()).setAll(fields);
  }
}

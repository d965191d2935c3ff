package dev.unfork.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.models.internal.Resources;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Sketch;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.engine.trace.TraceWording;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One HTML file that needs nothing else. All that comes from a run reaches it as JSON, and its
 * script shows that as text.
 */
final class Report {
  static final String HARD_CASES =
      "Each run draws its own parties, faults and delays. This counts the runs in which each hard situation came up, so a run that is not counted has not failed.";

  private static final List<String> SCRIPTS =
      List.of("dom", "run", "timeline", "plots", "ledgers", "stepper", "terms", "page");

  private final ObjectNode json = Wire.object();
  private final ArrayNode properties = json.putArray("properties");
  private final ArrayNode tables = json.putArray("tables");

  /**
   * A report with nothing but its head.
   *
   * @param setting who takes part, or what was checked
   * @param conclusion the verdict in words
   */
  Report(String title, List<String> setting, Verdict verdict, List<String> conclusion) {
    json.put("title", title).put("verdict", verdict.toString());
    setting.forEach(json.putArray("setting")::add);
    conclusion.forEach(json.putArray("conclusion")::add);
  }

  /** The report on a simulated run. */
  static Report of(Scenario<?> scenario, String description, Story story, List<String> conclusion) {
    Report report =
        of(
            "A run of " + scenario.protocol().id(),
            description.isEmpty() ? List.of() : List.of(description),
            story,
            scenario.sketch(),
            story.result().verdict(),
            conclusion);
    scenario.variant().ifPresent(report::variant);
    return report;
  }

  /** The same for any run, of which the sketch has no steps yet. */
  static Report of(
      String title,
      List<String> preface,
      Story story,
      Sketch sketch,
      Verdict verdict,
      List<String> conclusion) {
    List<String> setting = Stream.concat(preface.stream(), story.setting().stream()).toList();
    story.steps().forEach(sketch::step);
    List<String> unindented = conclusion.stream().filter(line -> !line.startsWith(" ")).toList();
    Report report = new Report(title, setting, verdict, unindented);
    story.summary().forEach(report::summarise);
    conclusion.stream()
        .filter(line -> line.startsWith(" "))
        .map(String::strip)
        .forEach(report::summarise);
    story.result().findings().forEach(finding -> report.add(finding, Optional.empty()));
    return report.show(sketch, "t");
  }

  /** Adds a property's status. A violation marks the timeline. */
  void add(Finding finding, Optional<String> reason) {
    Property property = finding.property();
    boolean excused =
        finding.status() == Finding.Status.NOT_PROMISED && finding.breach().isPresent();
    String status = excused ? "not promised, and broken" : finding.status().toString();
    add(
        property.name(),
        status,
        Optional.of(property),
        finding.breach().or(() -> reason).orElse(""));
    if (finding.status() == Finding.Status.HOLDS) {
      entry(property.name()).put("cases", finding.cases());
    }
    finding.at().ifPresent(time -> mark(time, property.name()));
    finding
        .shownBy()
        .forEach(
            place ->
                entry(property.name())
                    .withArrayProperty("cites")
                    .add(TraceWording.citation(place)));
  }

  void add(String name, String status, Optional<Property> known, String detail) {
    String claim = known.map(property -> property.source() + ": " + property.claim()).orElse("");
    ObjectNode entry = properties.addObject().put("name", name);
    entry.put("assumption", known.map(Property::assumption).orElse(""));
    entry.put("status", status).put("claim", claim).put("detail", detail).putArray("cites");
  }

  /** Says when a property that has been added was broken. */
  void mark(long time, String property) {
    entry(property).put("time", time);
  }

  private ObjectNode entry(String property) {
    return (ObjectNode)
        properties
            .valueStream()
            .filter(entry -> entry.path("name").asText().equals(property))
            .findFirst()
            .orElseThrow();
  }

  /** Says where it comes from, and how to make it again. */
  Report origin(String source, String seed, String version, String command, String caveat) {
    json.putObject("origin")
        .put("source", source)
        .put("seed", seed)
        .put("version", version)
        .put("command", command)
        .put("caveat", caveat);
    return this;
  }

  /** Says that a rule was changed. */
  void variant(Variant variant) {
    json.put(
        "variant",
        Stories.heading(variant)
            + " This wrong rule is used on purpose, and is known to break "
            + variant.violates().name()
            + ".");
  }

  /** Adds a table of what a protocol promises. */
  Report promises(Protocol<?> protocol) {
    Table promises = new Table().row("property", "from", "claim", "promised under");
    for (Property each : protocol.properties()) {
      promises.row(each.name(), each.source(), each.claim(), each.assumption());
    }
    String source = "The protocol is that of " + protocol.paper() + ", with Unfork's repairs.";
    return table(protocol.id() + ": properties", List.of(source), promises);
  }

  /** Gives the command that plays the saved run. */
  void replay(String command) {
    json.put("replay", command);
  }

  /** Adds a line to what is said under the verdict. */
  void summarise(String line) {
    json.withArrayProperty("summary").add(line);
  }

  /** Adds the timeline and all that goes with it. The clock is what a time is called. */
  Report show(Sketch sketch, String clock) {
    for (JsonNode property : properties) {
      if (property instanceof ObjectNode entry && entry.has("time")) {
        entry.put("time", sketch.drawn(entry.path("time").asLong()));
      }
    }
    json.set("run", sketch.json().put("clock", clock));
    return this;
  }

  /** Adds a table, whose first row is its head. */
  Report table(String title, Table table) {
    return table(title, List.of(), table);
  }

  /** The same with sentences before it. */
  Report table(String title, List<String> lines, Table table) {
    ObjectNode section = tables.addObject().put("title", title);
    lines.forEach(section.putArray("lines")::add);
    ArrayNode body = section.putArray("rows");
    table.rows().forEach(row -> row.forEach(body.addArray()::add));
    return this;
  }

  String html() {
    StringBuilder script = new StringBuilder();
    SCRIPTS.forEach(name -> script.append(Resources.read("report/" + name + ".js")));
    return Resources.read("report/page.html")
        .replace("/* style */", Resources.read("report/page.css"))
        .replace("/* script */", script)
        // Last, so that nothing in it is replaced. With no "<" it cannot end its element.
        .replace("/* data */", Output.printable(json.toString()).replace("<", "\\u003c"));
  }
}

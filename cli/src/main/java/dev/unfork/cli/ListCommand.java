package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.check.Specification;
import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.scenario.ScenarioReader;
import dev.unfork.properties.internal.protocols.Protocols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code unfork list}. */
@Command(
    name = "list",
    description = "List protocols, properties, variants, models and scenarios.",
    footer = {Main.EXAMPLES, "  unfork list wrapper"})
final class ListCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "PROTOCOL",
      completionCandidates = Candidates.OfProtocols.class,
      description = "The protocols to list (default: all).")
  private List<String> names = new ArrayList<>();

  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    ArrayNode protocols = output.json().putArray("protocols");
    for (Protocol<?> protocol : Protocols.named(names)) {
      ObjectNode json =
          protocols.addObject().put("id", protocol.id()).put("paper", protocol.paper());
      output.line(protocol.id() + ": " + protocol.paper());
      section("properties", properties(protocol, json.putArray("properties")));
      section("variants", variants(protocol, json.putArray("variants")));
      section("models", models(protocol, json.putArray("models")));
      section("scenarios", scenarios(protocol, json.putArray("scenarios")));
      output.line("");
    }
    return output.finish();
  }

  private void section(String title, Table table) {
    output.line("");
    output.line("  " + title);
    output.lines(table.lines("    "));
  }

  private static Table properties(Protocol<?> protocol, ArrayNode json) {
    Table table = new Table();
    for (Property p : protocol.properties()) {
      table.row(p.name(), p.source(), p.claim());
      json.addObject()
          .put("name", p.name())
          .put("source", p.source())
          .put("claim", p.claim())
          .put("assumption", p.assumption());
    }
    return table;
  }

  private static Table variants(Protocol<?> protocol, ArrayNode json) {
    Map<String, Profile> profiles = new HashMap<>();
    for (Specification spec : protocol.specifications()) {
      spec.manifest().variants().forEach(v -> profiles.put(v.name(), v.profile()));
    }
    Table table = new Table();
    for (Variant v : protocol.variants()) {
      String profile = profiles.getOrDefault(v.name(), Profile.FULL).toString();
      table.row(v.name(), profile, v.origin().toString(), v.violates().name(), v.change());
      json.addObject()
          .put("name", v.name())
          .put("profile", profile)
          .put("origin", v.origin().toString())
          .put("violates", v.violates().name())
          .put("change", v.change());
    }
    return table;
  }

  private static Table models(Protocol<?> protocol, ArrayNode json) {
    Table table = new Table();
    for (Specification spec : protocol.specifications()) {
      for (Manifest.Model m : spec.manifest().models()) {
        boolean sampled = m.sampled() != null;
        String size = sampled ? "sampled" : Text.format("%,d states", m.states());
        table.row(m.name(), m.profile().toString(), size, m.summary());
        json.addObject()
            .put("name", m.name())
            .put("profile", m.profile().toString())
            .put("sampled", sampled)
            .put("states", m.states())
            .put("summary", m.summary());
      }
    }
    return table;
  }

  private static Table scenarios(Protocol<?> protocol, ArrayNode json) {
    Table table = new Table();
    for (String name : protocol.scenarios()) {
      String description = ScenarioReader.stored(protocol, name).description();
      table.row(protocol.id() + "/" + name, description);
      json.addObject().put("name", protocol.id() + "/" + name).put("description", description);
    }
    return table;
  }
}

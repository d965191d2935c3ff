package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.check.Manifest;
import dev.unfork.models.internal.reduction.ReductionCheck;
import dev.unfork.models.internal.reduction.Reductions;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.verify.Effort;
import dev.unfork.properties.internal.protocols.Protocols;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tables of the docs that follow from the code. */
final class DocTables {
  private DocTables() {}

  /** By page, and then by the first word of the table's head. */
  static Map<String, Map<String, List<String>>> all() {
    Map<String, Map<String, List<String>>> pages = new TreeMap<>();
    for (Protocol<?> protocol : Protocols.all()) {
      pages.put(
          "docs/" + protocol.id() + ".md",
          Map.of(
              "property",
                  protocol.properties().stream()
                      .map(p -> row(p.name(), p.source(), p.claim(), p.assumption()))
                      .toList(),
              "variant",
                  protocol.variants().stream()
                      .map(
                          v ->
                              row(
                                  v.name(),
                                  v.origin().toString(),
                                  v.change(),
                                  "`" + v.violates().name() + "`"))
                      .toList(),
              "model",
                  models(protocol)
                      .map(
                          m ->
                              row(
                                  m.name(),
                                  m.profile().toString(),
                                  number(m.states()) + (m.sampled() == null ? "" : " sampled"),
                                  m.summary()))
                      .toList()));
    }
    pages.put(
        "docs/checked.md",
        Map.of(
            "protocol", Protocols.all().stream().map(DocTables::totals).toList(),
            "profile", Stream.of(Profile.values()).map(DocTables::effort).toList()));
    pages.put(
        "docs/models.md",
        Map.of(
            "comparison",
            Protocols.specifications().stream()
                .flatMap(spec -> Reductions.of(spec).comparisons().stream())
                .map(DocTables::comparison)
                .toList()));
    return pages;
  }

  /** The page with these rows under their heads. */
  static String fill(String page, Map<String, List<String>> tables) {
    String filled = page;
    for (Map.Entry<String, List<String>> table : tables.entrySet()) {
      Matcher old =
          Pattern.compile("(?m)^(\\| " + table.getKey() + " \\|.*\n\\|.*\n)(\\|.*\n)*")
              .matcher(filled);
      assertThat(old.find()).as("a table of " + table.getKey()).isTrue();
      filled =
          filled.substring(0, old.end(1))
              + String.join("\n", table.getValue())
              + "\n"
              + filled.substring(old.end());
    }
    return filled;
  }

  private static String totals(Protocol<?> protocol) {
    List<Manifest.Model> full =
        models(protocol)
            .filter(model -> Profile.FULL.includes(model.profile()) && model.sampled() == null)
            .toList();
    return row(
        protocol.id(),
        number(protocol.properties().size()),
        number(protocol.variants().size()),
        number(full.size()),
        number(full.stream().mapToLong(Manifest.Model::states).sum()),
        number(Effort.of(Profile.FULL).runs() / protocol.simulation().runCost()));
  }

  private static String comparison(ReductionCheck check) {
    return row(
        check.name(),
        check.profile().toString(),
        "`" + String.join("`, `", check.replaces().keySet()) + "`",
        "`" + check.compares() + "`",
        number(check.values()),
        number(check.states()),
        check.summary());
  }

  private static String effort(Profile profile) {
    Effort effort = Effort.of(profile);
    return row(
        profile.toString(),
        number(effort.runs()),
        number(effort.behaviours()),
        number(effort.recordings()));
  }

  private static Stream<Manifest.Model> models(Protocol<?> protocol) {
    return protocol.specifications().stream().flatMap(spec -> spec.manifest().models().stream());
  }

  private static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  private static String row(String name, String... cells) {
    return ("| `" + name + "` | " + String.join(" | ", cells) + " |").replace("*", "\\*");
  }
}

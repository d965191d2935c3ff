package dev.unfork.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What users can rely on, as facts about named things: classes, modules or commands. A later
 * release may add facts, but not lose one. It is the other way round with what a thing requires of
 * its users.
 */
final class Surface {
  private static final String REQUIRES = "requires ";
  private static final String INDENT = "  ";

  /** Which keys these objects have depends on the run. */
  private static final List<String> DATA =
      List.of(
          ".reach",
          ".guiltyPowers",
          ".difference.inputs[]",
          ".difference.expected",
          ".difference.actual",
          ".difference.missing[]");

  private final SortedMap<String, SortedSet<String>> facts = new TreeMap<>();

  /** The path and the type of each value in a command's answer. */
  static Surface ofJson(String command, JsonNode answer) {
    Surface surface = new Surface();
    surface.addJson(command, answer);
    return surface;
  }

  static Surface parse(String text) {
    Surface surface = new Surface();
    String owner = "";
    for (String line : text.lines().toList()) {
      if (line.startsWith(INDENT)) {
        surface.add(owner, line.strip());
      } else {
        owner = line;
      }
    }
    return surface;
  }

  void add(String owner, String fact) {
    facts.computeIfAbsent(owner, absent -> new TreeSet<>()).add(fact.strip());
  }

  void addRequirement(String owner, String requirement) {
    add(owner, REQUIRES + requirement);
  }

  void addJson(String command, JsonNode answer) {
    addJson(command, "", answer);
  }

  private void addJson(String command, String path, JsonNode value) {
    add(command, path + " " + value.getNodeType().name().toLowerCase(Locale.ROOT));
    if (value.isArray()) {
      value.forEach(item -> addJson(command, path + "[]", item));
    }
    if (!DATA.contains(path)) {
      value.forEachEntry((name, field) -> addJson(command, path + "." + name, field));
    }
  }

  SortedSet<String> owners() {
    return new TreeSet<>(facts.keySet());
  }

  String text() {
    StringBuilder text = new StringBuilder();
    facts.forEach(
        (owner, known) -> {
          text.append(owner).append('\n');
          known.forEach(fact -> text.append(INDENT).append(fact).append('\n'));
        });
    return text.toString();
  }

  /** How this would break a user of the earlier one. */
  List<String> breachesOf(Surface earlier) {
    List<String> breaches = new ArrayList<>();
    earlier.facts.forEach(
        (owner, then) -> {
          SortedSet<String> now = facts.getOrDefault(owner, Collections.emptySortedSet());
          then.stream()
              .filter(fact -> !fact.startsWith(REQUIRES) && !now.contains(fact))
              .forEach(fact -> breaches.add(owner + " has lost: " + fact));
          now.stream()
              .filter(fact -> fact.startsWith(REQUIRES) && !then.contains(fact))
              .forEach(fact -> breaches.add(owner + " now " + fact));
        });
    return breaches;
  }
}

package dev.unfork.models.internal.tla;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Writes a module that defines values. TLC parses slowly, so a record that recurs is defined once,
 * and so are the names of its fields.
 */
public final class ModuleWriter {
  private final Map<String, String> namesBySyntax = new HashMap<>();
  private final StringBuilder definitions = new StringBuilder();

  /** Adds {@code name == value}. */
  public void define(String name, TlaValue value) {
    String syntax = shared(value);
    definitions.append(name).append(" == ").append(syntax).append('\n');
  }

  /** The text of the module. */
  public String module(String name, String extended) {
    return "---- MODULE " + name + " ----\nEXTENDS " + extended + "\n" + definitions + "====\n";
  }

  // Each record gets a name, since TLC takes exponential time over nested applications.
  private String shared(TlaValue value) {
    if (!(value instanceof TlaValue.Struct struct)) {
      return value.render(this::shared);
    }
    String fields = struct.fields().values().stream().map(this::shared).collect(joining(","));
    return name("Vx", "", constructor(struct) + "(" + fields + ")");
  }

  private String constructor(TlaValue.Struct like) {
    Set<? extends String> fields = like.fields().keySet();
    String parameters = fields.stream().map(field -> "x_" + field).collect(joining(",", "(", ")"));
    String body = fields.stream().map(field -> field + " |-> x_" + field).collect(joining(", "));
    return name("Rx", parameters, "[" + body + "]");
  }

  private String name(String prefix, String parameters, String syntax) {
    String name = namesBySyntax.get(syntax);
    if (name == null) {
      name = prefix + namesBySyntax.size();
      namesBySyntax.put(syntax, name);
      definitions.append(name + parameters + " == " + syntax + "\n");
    }
    return name;
  }
}

package dev.unfork.models.internal.tla;

import java.util.HashMap;
import java.util.Map;

/** Writes a module that defines values. A record that recurs is defined once, to keep it small. */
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

  private String shared(TlaValue value) {
    String syntax = value.render(this::shared);
    if (!(value instanceof TlaValue.Struct)) {
      return syntax;
    }
    String name = namesBySyntax.get(syntax);
    if (name == null) {
      name = "Value" + namesBySyntax.size();
      namesBySyntax.put(syntax, name);
      definitions.append(name).append(" == ").append(syntax).append('\n');
    }
    return name;
  }
}

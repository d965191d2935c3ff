package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.json.Wire;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command's answer, gathered both as text and as JSON. One of the two is printed. */
final class Output {
  static final int BAD_INPUT = 2;

  private static final int JSON_FORMAT = 1;

  @Option(names = "--json", description = "Print one JSON object instead of text.")
  private boolean asJson;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  private final List<String> lines = new ArrayList<>();
  private final ObjectNode json = Wire.object().put("format", JSON_FORMAT);

  /** Keeps a user's text from moving the cursor, breaking a line or reversing what follows. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]", " ");
  }

  void line(String text) {
    lines.add(printable(text).stripTrailing());
  }

  /** A line as for {@link Text#format}. */
  void say(String sentence, Object... about) {
    line(Text.format(sentence, about));
  }

  void table(Table table) {
    lines(table.lines("  "));
  }

  /** Adds a field to the JSON. */
  ObjectNode put(String field, String value) {
    return json.put(field, value);
  }

  /** The same for a list. */
  void put(String field, Collection<? extends String> values) {
    values.forEach(json.putArray(field)::add);
  }

  /** Says on standard error what has gone wrong. */
  static void complain(PrintWriter errors, String cause) {
    errors.println(printable("unfork: " + cause));
  }

  void lines(List<String> texts) {
    texts.forEach(this::line);
  }

  /** The lines since the last empty one. */
  List<String> lastParagraph() {
    return List.copyOf(lines.subList(lines.lastIndexOf("") + 1, lines.size()));
  }

  ObjectNode json() {
    return json;
  }

  PrintWriter errors() {
    return command.commandLine().getErr();
  }

  /** Prints the answer with its verdict, and returns the exit status. */
  int finish(Verdict verdict, Optional<String> property) {
    json.put("verdict", verdict.toString());
    property.ifPresent(name -> json.put("property", name));
    finish();
    return status(verdict);
  }

  static int status(Verdict verdict) {
    return switch (verdict) {
      case HOLDS -> 0;
      case VIOLATED -> 1;
      case INCONCLUSIVE -> 3;
    };
  }

  /** The same where no property is broken. */
  int finish(Verdict verdict) {
    return finish(verdict, Optional.empty());
  }

  /** Prints an answer that is no verdict. */
  int finish() {
    PrintWriter out = command.commandLine().getOut();
    (asJson ? List.of(json.toString()) : lines).forEach(out::println);
    return 0;
  }
}

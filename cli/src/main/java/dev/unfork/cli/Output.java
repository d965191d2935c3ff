package dev.unfork.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.models.internal.Verdict;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command's answer, gathered both as text and as JSON. One of the two is printed. */
final class Output {
  private static final int JSON_FORMAT = 1;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  @Option(names = "--json", description = "Print one JSON object instead of text.")
  private boolean asJson;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  private final List<String> lines = new ArrayList<>();
  private final ObjectNode json = MAPPER.createObjectNode().put("format", JSON_FORMAT);

  /** Keeps a user's text from moving the cursor or breaking a line. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  void line(String text) {
    lines.add(printable(text).stripTrailing());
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
    return ExitStatus.of(verdict);
  }

  /** Prints an answer that is no verdict. */
  int finish() {
    PrintWriter out = command.commandLine().getOut();
    (asJson ? List.of(json.toString()) : lines).forEach(out::println);
    return 0;
  }
}

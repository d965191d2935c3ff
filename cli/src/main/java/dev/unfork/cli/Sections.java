package dev.unfork.cli;

import dev.unfork.io.internal.Text;
import java.util.ArrayList;
import java.util.List;

/** Sentences and tables under headings, for the terminal and for a page. */
final class Sections {
  private record Section(String title, List<String> lines, Table table) {}

  private final List<Section> all = new ArrayList<>();

  /** Starts one. The first row of its table is the head, and a table with no more is left out. */
  Table start(String title) {
    all.add(new Section(title, new ArrayList<>(), new Table()));
    return all.get(all.size() - 1).table;
  }

  /** Adds a sentence to the last, as for {@link Text#format}. */
  void say(String sentence, Object... about) {
    all.get(all.size() - 1).lines.add(Text.format(sentence, about));
  }

  void print(Output output) {
    for (Section section : all) {
      output.line(section.title);
      section.lines.forEach(line -> output.line("  " + line));
      if (section.table.rows().size() > 1) {
        output.table(section.table);
      }
      output.line("");
    }
  }

  Report addTo(Report report) {
    all.forEach(
        section ->
            report.table(
                section.title,
                section.lines,
                section.table.rows().size() > 1 ? section.table : new Table()));
    return report;
  }
}

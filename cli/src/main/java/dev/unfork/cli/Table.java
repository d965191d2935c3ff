package dev.unfork.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Text in aligned columns. */
final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  Table row(String... cells) {
    rows.add(List.of(cells));
    return this;
  }

  List<List<String>> rows() {
    return rows;
  }

  List<String> lines(String indent) {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<String> row : rows) {
      IntStream.range(0, row.size())
          .forEach(column -> widths.merge(column, row.get(column).length(), Math::max));
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(indent);
      for (int column = 0; column < row.size(); column++) {
        int width = widths.getOrDefault(column, 0);
        line.append(row.get(column))
            .append(" ".repeat(width - row.get(column).length() + (width == 0 ? 0 : 2)));
      }
      lines.add(line.toString());
    }
    return lines;
  }
}

package dev.unfork.models.internal.mutation;

import tla2sany.semantic.SemanticNode;
import tla2sany.st.Location;

/** A module's text, to be changed at the places that SANY gives. */
record ModuleText(String text) {
  /** An expression on one line. */
  String of(SemanticNode expression) {
    Location place = expression.getLocation();
    return text.substring(start(place), end(place))
        .replaceAll("\\\\\\*.*", "")
        .replaceAll("\\s+", " ");
  }

  /**
   * The module with other text for an expression. What follows keeps its column, on which bulleted
   * lists depend.
   */
  String replacing(SemanticNode expression, String other) {
    Location place = expression.getLocation();
    return text.substring(0, start(place))
        + other
        + "\n"
        + " ".repeat(place.endColumn())
        + text.substring(end(place));
  }

  /** An expression in brackets, with its lines in their columns. */
  String bracketed(SemanticNode expression) {
    Location place = expression.getLocation();
    return "(\n"
        + " ".repeat(place.beginColumn() - 1)
        + text.substring(start(place), end(place))
        + ")";
  }

  private int start(Location place) {
    return offset(place.beginLine()) + place.beginColumn() - 1;
  }

  private int end(Location place) {
    return offset(place.endLine()) + place.endColumn();
  }

  private int offset(int line) {
    return text.lines().limit(line - 1L).mapToInt(each -> each.length() + 1).sum();
  }
}

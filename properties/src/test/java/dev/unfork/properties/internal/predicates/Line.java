package dev.unfork.properties.internal.predicates;

import java.util.List;

/**
 * One event.
 *
 * @param order its place among the lines of its trace
 * @param party empty if the line names none
 */
record Line(int order, long time, String event, String party, Fields fields) {
  /** The parts of one time, in their order. */
  enum Stage {
    OPENING,
    PARTIES,
    CLOSING
  }

  Stage stage() {
    return switch (event) {
      case "corrupted", "woke" -> Stage.OPENING;
      case "recover", "submitted" -> party.isEmpty() ? Stage.OPENING : Stage.PARTIES;
      case "slept", "settled", "shown", "stored", "window" -> Stage.CLOSING;
      default -> Stage.PARTIES;
    };
  }

  /** Whether it is known to come first. Within one time, two parties' lines have no order. */
  boolean precedes(Line other) {
    if (time != other.time) {
      return time < other.time;
    }
    return stage() == other.stage()
        ? party.equals(other.party) && order < other.order
        : stage().compareTo(other.stage()) < 0;
  }

  boolean is(String kind) {
    return event.equals(kind);
  }

  boolean isOf(String someone) {
    return party.equals(someone);
  }

  List<String> log() {
    return fields.texts("log");
  }

  String transaction() {
    return fields.text("transaction");
  }

  long number(String field) {
    return fields.number(field);
  }

  Line at(long other) {
    return new Line(order, other, event, party, fields);
  }

  Line by(String other) {
    return new Line(order, time, event, other, fields);
  }

  String json(Spelling spelling) {
    return Fields.NONE
        .with("time", new Value.Moment(time))
        .with("event", event)
        .withIf(!party.isEmpty(), "party", new Value.Name(party))
        .withAll(fields)
        .json(spelling);
  }
}

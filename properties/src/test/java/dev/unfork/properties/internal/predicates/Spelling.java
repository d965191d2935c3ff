package dev.unfork.properties.internal.predicates;

import java.math.BigDecimal;
import java.util.function.UnaryOperator;

/**
 * How names and times are written.
 *
 * @param origin what is added to each time
 * @param unit what each time and duration is then multiplied by
 */
record Spelling(UnaryOperator<String> names, long origin, BigDecimal unit) {
  static final Spelling PLAIN = new Spelling(name -> name, 0, BigDecimal.ONE);

  /** No string of these traces needs an escape. */
  static String quote(String text) {
    return '"' + text + '"';
  }

  String name(String party) {
    return quote(names.apply(party));
  }

  String time(long time) {
    return duration(origin + time);
  }

  String duration(long length) {
    return unit.multiply(BigDecimal.valueOf(length)).toPlainString();
  }
}

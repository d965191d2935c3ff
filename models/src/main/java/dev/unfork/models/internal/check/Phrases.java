package dev.unfork.models.internal.check;

import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;
import java.util.stream.Collectors;

/** TLA+ values in the words that stories use. */
public final class Phrases {
  private Phrases() {}

  /** A log, such as "[a b]". */
  public static String log(TlaValue log) {
    return log.elements().stream().map(TlaValue::asText).collect(Collectors.joining(" ", "[", "]"));
  }

  /** A party, such as "p3". */
  public static String party(TlaValue number) {
    return "p" + number.asInt();
  }

  /** Parties in the given order, separated by spaces. */
  public static String parties(List<TlaValue> numbers) {
    return numbers.stream().map(Phrases::party).collect(Collectors.joining(" "));
  }

  /** Who sent the messages, in their order. */
  public static String senders(List<TlaValue> messages) {
    return parties(messages.stream().map(message -> message.get("by")).toList());
  }
}

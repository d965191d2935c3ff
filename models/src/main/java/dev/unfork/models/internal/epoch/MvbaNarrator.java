package dev.unfork.models.internal.epoch;

import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.check.StepNarrator;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;
import java.util.stream.Collectors;

/** Tells a behaviour of module Mvba. */
public final class MvbaNarrator extends StepNarrator {
  @Override
  protected String opening(TlaValue first) {
    return "one agreement; a party learns a view's leader only from the shares of its coin";
  }

  @Override
  protected String describe(TlaValue last, TlaValue state) {
    List<TlaValue> read = last.getAll("messages");
    if (last.getInt("by") == 0) {
      return "the coin of view "
          + state.getAll("coin").size()
          + " will name "
          + Phrases.party(read.get(0));
    }
    String got =
        read.stream()
            .map(message -> noun(message) + " from " + Phrases.party(message.get("from")))
            .collect(Collectors.joining(", "));
    List<TlaValue> sent =
        last.getAll("sent").stream().filter(message -> !isToItself(message)).toList();
    String did =
        sent.isEmpty()
            ? "sends nothing"
            : sent.stream().map(MvbaNarrator::noun).collect(Collectors.joining(", ", "sends ", ""));
    return read.isEmpty() ? did : "gets " + got + "; " + did;
  }

  private static boolean isToItself(TlaValue message) {
    return "endorse".equals(message.getText("type"))
        && message.get("origin").equals(message.get("from"));
  }

  private static String noun(TlaValue message) {
    String type = message.getText("type");
    return switch (type) {
      case "propose" ->
          "a proposal of " + message.getText("value") + " for view " + message.getInt("view");
      case "endorse" -> "a signature for " + certificate(message);
      case "toss" -> "a share of the coin";
      case "no" -> "No";
      case "yes" -> "Yes with " + certificate(message.get("certificate"));
      case "decide" -> "a decision with " + certificate(message.get("certificate"));
      default -> certificate(message.get("certificate"));
    };
  }

  private static String certificate(TlaValue signed) {
    return Phrases.party(signed.get("origin"))
        + "'s "
        + signed.getText("round")
        + " on "
        + signed.getText("value");
  }
}

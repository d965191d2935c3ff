package dev.unfork.models.internal.repair;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.check.StepNarrator;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a behaviour of module ClosedBox. */
public final class ClosedBoxNarrator extends StepNarrator {
  @Override
  protected String opening(TlaValue first) {
    return "a machine votes for its first request, and decides on three votes; the last entry does the harm";
  }

  @Override
  protected String describe(TlaValue last, TlaValue state) {
    List<TlaValue> history = own(state, "history").elements();
    String given =
        switch (last.getText("action")) {
          case "Submit" -> "is given " + last.getText("request");
          case "Send" -> "sends";
          case "Keep" -> "keeps " + foreign(last.get("entry"));
          default -> "accepts " + foreign(last.get("entry"));
        };
    return history.isEmpty() ? given : given + "; its own last is " + entry(history);
  }

  private static String foreign(TlaValue entry) {
    return Text.format("%s of p%d", entry(entry.getAll("steps")), entry.getInt("by"));
  }

  private static String entry(List<TlaValue> steps) {
    Stream<String> outputs =
        steps.get(steps.size() - 1).getAll("outputs").stream().map(Phrases::log);
    return "entry " + steps.size() + " " + outputs.collect(Collectors.joining());
  }
}

package dev.unfork.models.internal.median;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.check.Narrator;
import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Tells a behaviour of module Rounds, with a line for each server in each round. */
public final class RoundsNarrator implements Narrator {
  private static final String OPENING =
      "each step is a round; a command is client/number/payload, and [a]+[b] is the state after a, with b pre-committed";

  @Override
  public List<StoryLine> tell(List<TlaValue> states) {
    List<StoryLine> lines = new ArrayList<>(List.of(new StoryLine(0, "", OPENING)));
    for (int step = 1; step < states.size(); step++) {
      List<TlaValue> draws = states.get(step).get("last").getAll("draws");
      for (int place = 0; place < draws.size(); place++) {
        TlaValue before = states.get(step - 1).getAll("servers").get(place);
        TlaValue after = states.get(step).getAll("servers").get(place);
        String text = input(draws.get(place)) + ": " + change(before, after);
        lines.add(new StoryLine(step, Phrases.party(TlaValue.of(place + 1)), text));
      }
    }
    return lines;
  }

  private static String input(TlaValue draw) {
    List<TlaValue> asked = draw.getAll("asked");
    return (asked.isEmpty() ? "gets no reply" : "asks " + Phrases.parties(asked))
        + draw.getAll("requests").stream()
            .map(
                request ->
                    ", is offered "
                        + command(request.get("command"))
                        + " through "
                        + Phrases.party(request.get("via")))
            .collect(Collectors.joining());
  }

  private static String change(TlaValue before, TlaValue after) {
    List<String> parts = new ArrayList<>();
    parts.add(
        after.getAll("value").stream()
            .map(value -> "log " + entries(value.getAll("log")))
            .findFirst()
            .orElse("reset".equals(after.getText("reset")) ? "no log, wants a reset" : "no log"));
    TlaValue durable = after.get("durable");
    if (!durable.equals(before.get("durable"))) {
      String version = commands(durable.getAll("state")) + "+" + entries(durable.getAll("pre"));
      parts.add("checkpoint " + version + " with stamp " + durable.getInt("stamp"));
    }
    List<TlaValue> had = before.getAll("executed");
    List<TlaValue> has = after.getAll("executed");
    if (!has.equals(had)) {
      parts.add(
          "has executed " + commands(has) + (had.isEmpty() ? "" : ", after " + commands(had)));
    }
    return String.join("; ", parts);
  }

  private static String entries(List<TlaValue> entries) {
    return commands(entries.stream().map(entry -> entry.get("command")).toList());
  }

  private static String commands(List<TlaValue> commands) {
    return commands.stream()
        .map(RoundsNarrator::command)
        .collect(Collectors.joining(" ", "[", "]"));
  }

  private static String command(TlaValue command) {
    int payload = command.getInt("payload");
    return command.getInt("client")
        + "/"
        + command.getInt("number")
        + (payload == 0 ? "" : "/" + payload);
  }
}

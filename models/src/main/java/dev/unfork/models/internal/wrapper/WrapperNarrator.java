package dev.unfork.models.internal.wrapper;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.check.Narrator;
import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tells a behaviour of module Wrapper, timeslot by timeslot. */
public final class WrapperNarrator implements Narrator {
  @Override
  public List<StoryLine> tell(List<TlaValue> states) {
    Telling telling = new Telling();
    String leaders = parties(states.get(0).get("order").elements().stream());
    TlaValue locals = states.get(0).get("state");
    String faulty =
        parties(
            states.get(0).get("order").elements().stream()
                .filter(p -> !locals.asFunction().containsKey(p))
                .sorted(Comparator.comparingInt(TlaValue::asInt)));
    telling.lines.add(new StoryLine(0, "", "faulty: " + faulty + "; leaders in turn: " + leaders));
    states.forEach(telling::step);
    Map<TlaValue, TlaValue> finalLocals = states.get(states.size() - 1).get("state").asFunction();
    finalLocals.forEach(
        (party, local) ->
            telling.lines.add(
                new StoryLine(
                    telling.time,
                    "p" + party,
                    local.get("recovering").asBoolean()
                        ? "is still recovering when the property fails"
                        : "has the log "
                            + Phrases.log(local.get("log"))
                            + " when the property fails")));
    return telling.lines;
  }

  private static String parties(Stream<TlaValue> numbers) {
    return Phrases.parties(numbers.toList());
  }

  private static String signers(List<TlaValue> messages) {
    return parties(
        messages.stream().map(m -> m.get("by")).sorted(Comparator.comparingInt(TlaValue::asInt)));
  }

  private static final class Telling {
    private final List<StoryLine> lines = new ArrayList<>();
    private final List<TlaValue> resolutions = new ArrayList<>();
    private long time;

    void step(TlaValue state) {
      TlaValue last = state.get("last");
      String action = last.get("action").asText();
      int by = last.get("by").asInt();
      if (by == 0) {
        time += "Tick".equals(action) ? 1 : 0;
        if ("Stabilize".equals(action)) {
          lines.add(new StoryLine(time, "", "the network becomes timely"));
        }
        return;
      }
      TlaValue local = state.get("state").asFunction().getOrDefault(last.get("by"), state);
      List<TlaValue> messages = last.get("messages").elements();
      List<String> texts =
          "Receive".equals(action)
              ? arrivals(messages, local)
              : List.of(rule(action, local, messages));
      texts.forEach(text -> lines.add(new StoryLine(time, "p" + by, text)));
    }

    private String rule(String action, TlaValue local, List<TlaValue> sent) {
      return switch (action) {
        case "BeginRecovery" ->
            "begins recovery, and sends the genesis message "
                + Phrases.log(ofType(sent, "genesis").get(0).get("log"));
        case "Finalize" -> "finalizes " + Phrases.log(local.get("log"));
        case "StronglyFinalize" -> "strongly finalizes " + Phrases.log(local.get("strong"));
        case "FixParticipants" ->
            "will insist on the genesis messages of "
                + parties(local.get("participants").elements().stream());
        case "Propose" -> "proposes " + proposal(sent.get(0));
        case "Vote" ->
            "votes for "
                + name(sent.get(0).get("proposal").get("resolution"))
                + " in view "
                + local.get("voted");
        case "Lock" ->
            "locks on "
                + name(local.get("lock").get("resolution"))
                + " in view "
                + local.get("lock").get("view");
        case "SendFinishVote" -> "sends a finish vote for " + name(sent.get(0).get("resolution"));
        case "Restart" -> restart(local.get("executions").elements());
        default -> "takes the step " + action;
      };
    }

    private static String restart(List<TlaValue> executions) {
      TlaValue next = executions.get(executions.size() - 1);
      return "restarts from "
          + Phrases.log(next.get("genesis"))
          + " with "
          + parties(next.get("members").elements().stream());
    }

    private List<String> arrivals(List<TlaValue> messages, TlaValue local) {
      List<String> texts = new ArrayList<>();
      for (TlaValue message : ofType(messages, "transaction")) {
        texts.add("gets the transaction " + message.get("tx").asText());
      }
      for (TlaValue message : ofType(messages, "certificate")) {
        texts.add(
            "gets a certificate for "
                + Phrases.log(message.get("log"))
                + ", backed by "
                + parties(message.get("backers").elements().stream()));
      }
      for (TlaValue message : ofType(messages, "genesis")) {
        texts.add(
            "gets the genesis message "
                + Phrases.log(message.get("log"))
                + " of p"
                + message.get("by"));
      }
      for (TlaValue message : ofType(messages, "proposal")) {
        String second = message.get("copy").asInt() > 0 ? "second " : "";
        texts.add(
            "gets p"
                + message.get("by")
                + "'s "
                + second
                + "proposal of "
                + proposal(message)
                + unquoted(message, local));
      }
      grouped(messages, "vote", "proposal")
          .forEach(
              (proposal, votes) ->
                  texts.add(
                      "gets view "
                          + proposal.get("view")
                          + " votes for "
                          + name(proposal.get("resolution"))
                          + " by "
                          + signers(votes)));
      grouped(messages, "finish", "resolution")
          .forEach(
              (resolution, votes) ->
                  texts.add("gets finish votes for " + name(resolution) + " by " + signers(votes)));
      return texts;
    }

    private static String unquoted(TlaValue proposal, TlaValue local) {
      List<TlaValue> quoted =
          proposal.get("resolution").get("justification").elements().stream()
              .map(m -> m.get("by"))
              .toList();
      String missing =
          parties(local.get("participants").elements().stream().filter(p -> !quoted.contains(p)));
      return missing.isEmpty() ? "" : ResolutionWording.unquoted(missing);
    }

    private String proposal(TlaValue proposal) {
      TlaValue qc = proposal.get("qc");
      String kind = qc.get("sound").asBoolean() ? "the" : "a false";
      String carried =
          qc.get("view").asInt() == 0 ? "" : ", with " + kind + " QC of view " + qc.get("view");
      return name(proposal.get("resolution")) + " for view " + proposal.get("view") + carried;
    }

    /** A short name, explained where it first appears. */
    private String name(TlaValue resolution) {
      if (resolutions.contains(resolution)) {
        return "R" + (resolutions.indexOf(resolution) + 1);
      }
      resolutions.add(resolution);
      return ResolutionWording.introduce(
          resolutions.size(),
          parties(resolution.get("removed").elements().stream()),
          Phrases.log(resolution.get("genesis")),
          signers(resolution.get("justification").elements()));
    }

    private static List<TlaValue> ofType(List<TlaValue> messages, String type) {
      return messages.stream().filter(m -> m.get("type").asText().equals(type)).toList();
    }

    private static Map<TlaValue, List<TlaValue>> grouped(
        List<TlaValue> messages, String type, String field) {
      Map<TlaValue, List<TlaValue>> groups = new LinkedHashMap<>();
      ofType(messages, type)
          .forEach(m -> groups.computeIfAbsent(m.get(field), key -> new ArrayList<>()).add(m));
      return groups;
    }
  }
}

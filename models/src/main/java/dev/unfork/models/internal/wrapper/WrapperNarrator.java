package dev.unfork.models.internal.wrapper;

import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.check.Narrator;
import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a behaviour of module Wrapper, timeslot by timeslot. */
public final class WrapperNarrator implements Narrator {
  @Override
  public List<StoryLine> tell(List<TlaValue> states) {
    List<TlaValue> order = states.get(0).getAll("order");
    Set<TlaValue> correct = states.get(0).get("state").asFunction().keySet();
    String faulty = ascending(order.stream().filter(party -> !correct.contains(party)));
    Telling telling = new Telling();
    telling.say("", "faulty: " + faulty + "; leaders in turn: " + Phrases.parties(order));
    states.forEach(telling::step);
    Map<TlaValue, TlaValue> locals = states.get(states.size() - 1).get("state").asFunction();
    locals.forEach(
        (party, local) -> telling.say("p" + party, standing(local) + " when the property fails"));
    return telling.lines;
  }

  private static String standing(TlaValue local) {
    return local.get("recovering").asBoolean()
        ? "is still recovering"
        : "has the log " + log(local);
  }

  private static String log(TlaValue holder) {
    return Phrases.log(holder.get("log"));
  }

  private static String ascending(Stream<TlaValue> parties) {
    return Phrases.parties(parties.sorted(Comparator.comparingInt(TlaValue::asInt)).toList());
  }

  private static String signers(List<TlaValue> messages) {
    return ascending(messages.stream().map(message -> message.get("by")));
  }

  private static final class Telling {
    private final List<StoryLine> lines = new ArrayList<>();
    private final List<TlaValue> resolutions = new ArrayList<>();
    private long time;

    void say(String actor, String text) {
      lines.add(new StoryLine(time, actor, text));
    }

    void step(TlaValue state) {
      TlaValue last = state.get("last");
      String action = last.getText("action");
      int by = last.getInt("by");
      if (by == 0) {
        time += "Tick".equals(action) ? 1 : 0;
        if ("Stabilize".equals(action)) {
          say("", "the network becomes timely");
        }
        return;
      }
      TlaValue local = state.get("state").asFunction().getOrDefault(last.get("by"), state);
      if ("Receive".equals(action)) {
        arrivals(last.getAll("messages"), local).forEach(what -> say("p" + by, "gets " + what));
      } else {
        say("p" + by, rule(action, local, last.getAll("messages")));
      }
    }

    private String rule(String action, TlaValue local, List<TlaValue> sent) {
      return switch (action) {
        case "BeginRecovery" ->
            "begins recovery, and sends the genesis message " + log(ofType(sent, "genesis").get(0));
        case "Finalize" -> "finalizes " + log(local);
        case "StronglyFinalize" -> "strongly finalizes " + Phrases.log(local.get("strong"));
        case "FixParticipants" ->
            "will insist on the genesis messages of "
                + Phrases.parties(local.getAll("participants"));
        case "Propose" -> "proposes " + proposal(sent.get(0));
        case "Vote" ->
            "votes for " + nameIn(sent.get(0).get("proposal")) + " in view " + local.get("voted");
        case "Lock" ->
            "locks on " + nameIn(local.get("lock")) + " in view " + local.get("lock").get("view");
        case "SendFinishVote" -> "sends a finish vote for " + nameIn(sent.get(0));
        case "Restart" -> restart(local.getAll("executions"));
        default -> "takes the step " + action;
      };
    }

    private static String restart(List<TlaValue> executions) {
      TlaValue next = executions.get(executions.size() - 1);
      String members = Phrases.parties(next.getAll("members"));
      return "restarts from " + Phrases.log(next.get("genesis")) + " with " + members;
    }

    private List<String> arrivals(List<TlaValue> messages, TlaValue local) {
      List<String> texts = new ArrayList<>();
      for (TlaValue message : ofType(messages, "transaction")) {
        texts.add("the transaction " + message.getText("tx"));
      }
      for (TlaValue message : ofType(messages, "certificate")) {
        String backers = Phrases.parties(message.getAll("backers"));
        texts.add("a certificate for " + log(message) + ", backed by " + backers);
      }
      for (TlaValue message : ofType(messages, "genesis")) {
        texts.add("the genesis message " + log(message) + " of p" + message.get("by"));
      }
      for (TlaValue message : ofType(messages, "proposal")) {
        String whose = "p" + message.get("by") + (message.getInt("copy") > 0 ? "'s second" : "'s");
        texts.add(whose + " proposal of " + proposal(message) + unquoted(message, local));
      }
      for (List<TlaValue> votes : grouped(messages, "vote", "proposal")) {
        TlaValue proposal = votes.get(0).get("proposal");
        texts.add(
            "view "
                + proposal.get("view")
                + " votes for "
                + nameIn(proposal)
                + " by "
                + signers(votes));
      }
      for (List<TlaValue> votes : grouped(messages, "finish", "resolution")) {
        texts.add("finish votes for " + nameIn(votes.get(0)) + " by " + signers(votes));
      }
      return texts;
    }

    private static String unquoted(TlaValue proposal, TlaValue local) {
      List<TlaValue> missing = new ArrayList<>(local.getAll("participants"));
      proposal.get("resolution").getAll("justification").forEach(m -> missing.remove(m.get("by")));
      return missing.isEmpty() ? "" : ResolutionWording.unquoted(Phrases.parties(missing));
    }

    private String proposal(TlaValue proposal) {
      TlaValue qc = proposal.get("qc");
      String kind = qc.get("sound").asBoolean() ? "the" : "a false";
      String carried =
          qc.getInt("view") == 0 ? "" : ", with " + kind + " QC of view " + qc.get("view");
      return nameIn(proposal) + " for view " + proposal.get("view") + carried;
    }

    /** A short name for its resolution, explained where it first appears. */
    private String nameIn(TlaValue holder) {
      TlaValue resolution = holder.get("resolution");
      if (resolutions.contains(resolution)) {
        return "R" + (resolutions.indexOf(resolution) + 1);
      }
      resolutions.add(resolution);
      return ResolutionWording.introduce(
          resolutions.size(),
          Phrases.parties(resolution.getAll("removed")),
          Phrases.log(resolution.get("genesis")),
          signers(resolution.getAll("justification")));
    }

    private static List<TlaValue> ofType(List<TlaValue> messages, String type) {
      return messages.stream().filter(m -> m.getText("type").equals(type)).toList();
    }

    private static Collection<List<TlaValue>> grouped(
        List<TlaValue> messages, String type, String field) {
      return ofType(messages, type).stream()
          .collect(
              Collectors.groupingBy(m -> m.get(field), LinkedHashMap::new, Collectors.toList()))
          .values();
    }
  }
}

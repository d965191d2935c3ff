package dev.unfork.models.internal.epoch;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.check.Narrator;
import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Tells a behaviour of module Epoch. It has no clock, so the time is the number of the step. */
public final class EpochNarrator implements Narrator {
  @Override
  public List<StoryLine> tell(List<TlaValue> states) {
    String correct = Phrases.parties(List.copyOf(states.get(0).get("state").asFunction().keySet()));
    List<StoryLine> lines = new ArrayList<>();
    lines.add(new StoryLine(0, "", "the correct parties are " + correct + "; p1 leads epoch 0"));
    for (int k = 1; k < states.size(); k++) {
      TlaValue last = states.get(k).get("last");
      TlaValue actor = last.get("by");
      if (!"Acknowledge".equals(last.getText("action"))) {
        TlaValue state = states.get(k).get("state").asFunction().getOrDefault(actor, last);
        lines.add(new StoryLine(k, Phrases.party(actor), describe(last, state)));
      }
    }
    int end = states.size() - 1;
    Map<TlaValue, TlaValue> parties = states.get(end).get("state").asFunction();
    parties.forEach(
        (party, own) -> lines.add(new StoryLine(end, Phrases.party(party), standing(own))));
    return lines;
  }

  private static String describe(TlaValue last, TlaValue state) {
    List<TlaValue> read = last.getAll("messages");
    String from = Phrases.senders(read);
    return switch (last.getText("action")) {
      case "Submit" -> "is given " + requests(read.get(0).get("value"));
      case "Initiate" -> "puts its oldest request in its queue";
      case "ZeroBind" -> "0-binds " + binding(last);
      case "OneBind" -> "1-binds " + binding(last);
      case "TwoBind" -> "2-binds " + binding(last) + " on the 1-bindings of " + from;
      case "AmplifyBinding" -> "2-binds " + binding(last) + " on the 2-bindings of " + from;
      case "Commit" -> "commits " + delivery(state) + " on the 2-bindings of " + from;
      case "Complain" -> "times out and complains";
      case "AmplifyComplaint" -> "joins the complaints of " + from;
      case "GoPessimistic" -> "goes pessimistic";
      case "SendWatermark" -> "signs that it has committed up to " + (state.getInt("w") - 1);
      case "CatchUp" -> "catches up with " + delivery(state);
      case "SendBinding" -> "signs that it 2-bound " + binding(last);
      case "SendQueue" -> "signs its queue: " + requests(sent(last).get("value"));
      case "TakeHelp" -> "signs the queue of " + from + ": " + requests(sent(last).get("value"));
      case "Propose" -> "proposes for the agreement";
      case "Decide" -> "learns that the statements of " + from + " are agreed; " + next(state);
      case "Deliver" -> "delivers " + delivery(state);
      default -> "enters epoch " + state.getInt("epoch");
    };
  }

  private static String next(TlaValue state) {
    return switch (state.getText("topic")) {
      case "w-2-bind" ->
          "the watermark is " + state.getInt("mark") + ", and Part 2 is at " + state.getInt("slot");
      case "recover-request" -> "Part 3 is next";
      default -> "left to deliver: " + requests(state.get("todo"));
    };
  }

  private static String standing(TlaValue state) {
    String phase = "optimistic".equals(state.getText("phase")) ? "optimistic" : "pessimistic";
    return Text.format(
        "ends in the %s phase of epoch %d, having delivered %s",
        phase, state.getInt("epoch"), requests(state.get("log")));
  }

  private static TlaValue sent(TlaValue last) {
    return last.getAll("sent").get(0);
  }

  private static String binding(TlaValue last) {
    return sent(last).getInt("slot") + " to " + requests(sent(last).get("value"));
  }

  private static String delivery(TlaValue state) {
    List<TlaValue> log = state.getAll("log");
    return "r" + log.get(log.size() - 1).asInt() + " as number " + (state.getInt("w") - 1);
  }

  private static String requests(TlaValue requests) {
    return requests.elements().isEmpty()
        ? "nothing"
        : requests.elements().stream()
            .map(request -> "r" + request.asInt())
            .collect(Collectors.joining(" "));
  }
}

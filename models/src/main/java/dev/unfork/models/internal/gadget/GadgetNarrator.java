package dev.unfork.models.internal.gadget;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.check.RoundNarrator;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Tells a behaviour of module Gadget. */
public final class GadgetNarrator extends RoundNarrator {
  @Override
  protected String opening(TlaValue first) {
    List<TlaValue> faulty = first.getAll("faulty");
    return "the validators are "
        + Phrases.parties(validators(first))
        + (faulty.isEmpty() ? "" : "; " + Phrases.parties(faulty) + " faulty")
        + "; the others are clients";
  }

  @Override
  protected String describe(String action, TlaValue before, TlaValue after) {
    TlaValue last = after.get("last");
    List<TlaValue> messages = last.getAll("messages");
    String named = Phrases.senders(messages);
    return switch (action) {
      case "Corrupt" -> "the adversary corrupts " + named;
      case "Stabilize" -> "GST: the network becomes timely";
      case "Wake" -> named + " wakes";
      case "Submit" -> messages.get(0).getAll("log").get(0).asText() + " is handed to " + named;
      case "Recover" -> "recovery is announced, with the validators " + named;
      case "Deliver" ->
          after.get("broadcast").getAll("bookmarks").stream()
              .sorted(Comparator.comparingInt(bookmark -> bookmark.getInt("by")))
              .map(bookmark -> Phrases.log(bookmark.get("log")) + " for p" + bookmark.getInt("by"))
              .collect(Collectors.joining(", ", "the broadcast delivers ", ""));
      default ->
          act(action, messages, stateOf(before, last.get("by")), stateOf(after, last.get("by")));
    };
  }

  @Override
  protected String closing(TlaValue last) {
    return last.get("state").asFunction().entrySet().stream()
        .map(
            party ->
                Phrases.party(party.getKey())
                    + (validators(last).contains(party.getKey())
                        ? " has bookmarked "
                        : " has confirmed ")
                    + Phrases.log(party.getValue().get("ledger")))
        .collect(Collectors.joining(", ", "now ", ""));
  }

  private static String act(
      String action, List<TlaValue> messages, TlaValue before, TlaValue after) {
    String ledger = Phrases.log(after.get("ledger"));
    return switch (action) {
      case "SeeWitness" ->
          (before.get("ledger").equals(after.get("ledger"))
                  ? ""
                  : "takes " + ledger + " as its timer fires, and then ")
              + "sees "
              + (messages.get(0).get("instance").equals(after.get("instance"))
                  ? ""
                  : "an old witness for ")
              + Phrases.log(messages.get(0).get("log"));
      case "CountVote" ->
          Text.format(
              "counts a vote by p%d for the genesis %s",
              messages.get(0).getInt("by"), Phrases.log(messages.get(0).get("log")));
      case "Confirm" -> "confirms " + ledger;
      case "Bookmark" -> "bookmarks " + ledger;
      case "Restart" -> "restarts, and holds " + ledger;
      default -> "refuses its genesis, since a majority also voted for another";
    };
  }

  private static List<TlaValue> validators(TlaValue state) {
    return state.getAll("instances").get(0).getAll("members");
  }

  private static TlaValue stateOf(TlaValue state, TlaValue party) {
    return state.get("state").asFunction().getOrDefault(party, state);
  }
}

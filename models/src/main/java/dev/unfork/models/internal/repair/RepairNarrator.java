package dev.unfork.models.internal.repair;

import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.check.StepNarrator;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Tells a behaviour of module Repair. */
public final class RepairNarrator extends StepNarrator {
  private static final int LATE = 9;

  @Override
  protected String opening(TlaValue first) {
    return "a and b are blocks of two branches, of which Ω* ranks a first; a new block has the last transaction";
  }

  @Override
  protected String describe(TlaValue last, TlaValue state) {
    return switch (last.getText("action")) {
      case "Receive" -> received(last);
      case "Select" ->
          "commits " + branch(own(state, "tip")) + ", and votes with marker " + marker(last, state);
      case "StrongCommit" -> "strongly commits " + branch(own(state, "strong"));
      case "Join" -> "runs the inner protocol after " + branch(own(state, "running"));
      case "Stabilize" -> "the attack ends, and a transaction is submitted";
      default -> "nothing more is owed to anyone";
    };
  }

  private static int marker(TlaValue last, TlaValue state) {
    return own(state, "heard").elements().stream()
        .filter(
            vote ->
                vote.get("by").equals(last.get("by"))
                    && vote.get("block").equals(own(state, "tip")))
        .mapToInt(vote -> vote.getInt("marker"))
        .max()
        .orElse(0);
  }

  private static String received(TlaValue last) {
    List<String> parts = new ArrayList<>();
    last.getAll("blocks").stream()
        .max(Comparator.comparingInt(block -> block.elements().size()))
        .ifPresent(block -> parts.add(branch(block)));
    last.getAll("messages").stream()
        .collect(
            Collectors.groupingBy(
                vote -> branch(vote.get("block")), TreeMap::new, Collectors.toList()))
        .forEach(
            (block, votes) -> parts.add("votes of " + Phrases.senders(votes) + " for " + block));
    if (!last.getAll("culprits").isEmpty()) {
      parts.add("proofs against " + Phrases.parties(last.getAll("culprits")));
    }
    return "receives " + String.join("; ", parts);
  }

  private static String branch(TlaValue block) {
    return block.elements().stream()
        .map(
            link ->
                switch (link.getInt("rank")) {
                  case 0 -> "(expel " + Phrases.parties(link.getAll("expels")) + ")";
                  case 1 -> "a";
                  case LATE -> "new";
                  default -> "b";
                })
        .collect(Collectors.joining(" ", "[", "]"));
  }
}

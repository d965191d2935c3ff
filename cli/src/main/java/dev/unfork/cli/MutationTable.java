package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.mutation.Mutation;
import dev.unfork.models.internal.mutation.Mutation.Fate;
import dev.unfork.models.internal.mutation.Mutation.Outcome;
import dev.unfork.models.internal.mutation.MutationPlan;
import java.util.List;
import java.util.Optional;

/** Tells what has become of the mutants. */
final class MutationTable {
  private final Output output;
  private final ArrayNode protocols;
  private final Table scores =
      new Table()
          .row("protocol", "mutants", "malformed", "equivalent", "killed", "survived", "score");
  private int unexplained;

  MutationTable(Output output) {
    this.output = output;
    this.protocols = output.json().putArray("protocols");
  }

  void add(String protocol, Mutation mutation, List<Outcome> outcomes) {
    ObjectNode json = protocols.addObject().put("protocol", protocol);
    ArrayNode mutants = json.putArray("mutants");
    output.line(protocol);
    for (Outcome outcome : outcomes) {
      Optional<String> reason =
          mutation.plan().listing(outcome.mutant()).map(MutationPlan.Survivors::reason);
      boolean expected =
          outcome.fate() != Fate.UNDECIDED
              && reason.isPresent() == (outcome.fate() == Fate.SURVIVED);
      unexplained += expected ? 0 : 1;
      ObjectNode entry =
          mutants
              .addObject()
              .put("name", outcome.mutant().name())
              .put("line", outcome.mutant().line());
      entry.put("result", outcome.fate().toString()).put("expected", expected);
      entry.put("model", outcome.model()).put("detail", outcome.detail());
      reason.ifPresent(text -> entry.put("reason", text));
      output.say("  %s", outcome.mutant().name());
      output.say("      %s", sentence(outcome, reason));
    }
    output.line("");
    long malformed = count(outcomes, Fate.MALFORMED);
    long killed = count(outcomes, Fate.KILLED);
    long equivalent =
        outcomes.stream()
            .filter(outcome -> outcome.fate() == Fate.SURVIVED)
            .filter(
                outcome ->
                    mutation
                        .plan()
                        .listing(outcome.mutant())
                        .filter(MutationPlan.Survivors::equivalent)
                        .isPresent())
            .count();
    long judged = outcomes.size() - malformed - equivalent;
    json.put("malformed", malformed)
        .put("equivalent", equivalent)
        .put("killed", killed)
        .put("survived", judged - killed);
    String score = judged == 0 ? "" : 100 * killed / judged + "%";
    scores.row(
        protocol,
        "" + outcomes.size(),
        "" + malformed,
        "" + equivalent,
        "" + killed,
        "" + (judged - killed),
        score);
  }

  /** Returns the exit status. */
  int finish() {
    output.table(scores);
    output.line("");
    if (unexplained > 0) {
      output.say("INCONCLUSIVE: %s did not end as mutants.json says; see above.", unexplained);
      return output.finish(Verdict.INCONCLUSIVE);
    }
    output.line("HOLDS: each was killed, is malformed, or is a known survivor.");
    return output.finish(Verdict.HOLDS);
  }

  private static String sentence(Outcome outcome, Optional<String> reason) {
    String listed = reason.isPresent() ? "; BUT IT IS LISTED AS A SURVIVOR" : "";
    String cut = outcome.detail().isEmpty() ? "" : " (" + outcome.detail() + ")";
    return switch (outcome.fate()) {
      case KILLED -> "killed by " + outcome.detail() + " in " + outcome.model() + listed;
      case MALFORMED -> "malformed: " + outcome.detail() + listed;
      case SURVIVED ->
          reason
              .map(text -> "survived" + cut + ": " + text)
              .orElse("SURVIVED" + cut + ", and is not listed as known");
      case UNDECIDED -> "UNDECIDED in " + outcome.model() + ": " + outcome.detail();
    };
  }

  private static long count(List<Outcome> outcomes, Fate fate) {
    return outcomes.stream().filter(outcome -> outcome.fate() == fate).count();
  }
}

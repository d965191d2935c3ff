package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.models.internal.Verdict;
import dev.unfork.models.internal.proof.Counterexample;
import dev.unfork.models.internal.proof.ProofModule;
import dev.unfork.models.internal.proof.ProofResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The answer of {@code unfork prove}. */
final class ProofTable {
  private final Output output;
  private final ArrayNode proofs;
  private final Table table = new Table().row("module", "theorem", "result", "assumes");
  private final List<String> troubles = new ArrayList<>();
  private Optional<Counterexample> counterexample = Optional.empty();

  ProofTable(Output output) {
    this.output = output;
    this.proofs = output.json().putArray("proofs");
  }

  void add(ProofModule module, UnaryOperator<String> assumedBy, ProofResult result) {
    boolean isProved = result.verdict() == Verdict.HOLDS;
    ObjectNode json = proofs.addObject().put("module", module.name());
    json.put("verdict", result.verdict().toString()).put("queries", result.queries());
    module.sortNames().forEach(json.putArray("sorts")::add);
    module.assumptionNames().forEach(json.putArray("assumptions")::add);
    ArrayNode theorems = json.putArray("theorems");
    for (String theorem : module.theoremNames()) {
      table.row(
          theorems.isEmpty() ? module.name() : "",
          theorem,
          isProved ? "proved" : "NOT PROVED",
          assumedBy.apply(theorem));
      theorems
          .addObject()
          .put("name", theorem)
          .put("proved", isProved)
          .put("assumes", assumedBy.apply(theorem));
    }
    if (!isProved) {
      json.put("note", result.trouble());
      troubles.add(module.name() + ": " + result.trouble());
      counterexample = counterexample.or(result::counterexample);
    }
  }

  /** Something was asked for that has no proof. */
  void lacks(String cause) {
    troubles.add(cause);
  }

  /** Prints it, and returns the exit status. */
  int finish(boolean hasOurs) {
    int theorems = table.rows().size() - 1;
    if (theorems > 0) {
      output.table(table);
      output.line("");
    }
    if (troubles.isEmpty()) {
      output.say(
          "HOLDS: %s proved for every n.",
          theorems == 1 ? "1 theorem is" : theorems + " theorems are");
      if (hasOurs) {
        output.line(
            "Ours are about abstract protocols. `unfork check` tests in small models that the specifications refine them.");
      }
      return output.finish(Verdict.HOLDS);
    }
    counterexample.ifPresent(this::show);
    troubles.forEach(trouble -> output.line("INCONCLUSIVE: " + trouble + "."));
    output.put("note", String.join("; ", troubles));
    return output.finish(Verdict.INCONCLUSIVE);
  }

  private void show(Counterexample found) {
    ObjectNode json = output.json().putObject("counterexample").put("broken", found.broken());
    values("For these constants:", found.constants(), json.putObject("constants"));
    if (found.action().isEmpty()) {
      values(found.broken() + " is false in this state:", found.before(), json.putObject("before"));
      return;
    }
    json.put("action", found.action());
    values(
        "This state satisfies the invariant, though it need not be reachable:",
        found.before(),
        json.putObject("before"));
    values(
        "Then " + found.action() + " is taken, with:",
        found.parameters(),
        json.putObject("parameters"));
    found.after().forEach(json.putObject("after")::put);
    Table after = new Table();
    found
        .after()
        .forEach(
            (name, value) ->
                after.row(value.equals(found.before().get(name)) ? " " : "*", name, "= " + value));
    output.line(found.broken() + " is false in the next state, where * marks what has changed:");
    output.lines(after.lines(" "));
    output.line("");
  }

  private void values(String heading, Map<String, String> values, ObjectNode json) {
    values.forEach(json::put);
    if (!values.isEmpty()) {
      Table rows = new Table();
      values.forEach((name, value) -> rows.row(name, "= " + value));
      output.line(heading);
      output.lines(rows.lines("    "));
      output.line("");
    }
  }
}

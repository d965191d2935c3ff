package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.cometbft.internal.UnverifiedEvidence;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.wrapper.RecoverableResilience;
import dev.unfork.io.internal.BadInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unfork bounds}. */
@Command(
    name = "bounds",
    description = "Show what a validator set tolerates under the wrapper, violation by violation.",
    footer = {Main.EXAMPLES, "  unfork bounds -n 100", "  unfork bounds --stakes 40,25,20,15"})
final class BoundsCommand implements Callable<Integer> {
  private static final int MAX_ROWS = 20;

  @Option(
      names = {"-n", "--n"},
      paramLabel = "N",
      description = "Also give whole numbers, for N validators of equal stake.")
  private @Nullable Long validators;

  @Option(
      names = "--stakes",
      paramLabel = "S",
      split = ",",
      description = "Also give whole numbers, for validators with these stakes.")
  private List<Long> stakes = new ArrayList<>();

  @Option(
      names = "--rho-c",
      paramLabel = "P/Q",
      description = "The inner protocol's consistency resilience (default: 1/3).")
  private String rhoC = Resilience.THIRDS.consistency().toString();

  @Parameters(
      paramLabel = "FILE",
      description = "Also give whole numbers, for a CometBFT genesis file or /validators pages.")
  private List<Path> files = new ArrayList<>();

  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    Resilience inner =
        BadInput.at("--rho-c", () -> Resilience.withConsistency(Fraction.parse(rhoC)));
    OptionalLong total = total();
    RecoverableResilience bounds = new RecoverableResilience(inner);
    output
        .put("rhoC", inner.consistency().toString())
        .put("rhoL", inner.liveness().toString())
        .put("limit", bounds.limit().toString());
    output.say(
        "The wrapper, over a protocol with ρ_C = %s and ρ_L = %s, while delays stay within Δ*.",
        inner.consistency(), inner.liveness());
    if (total.isPresent()) {
      long quorum = inner.quorum(total.getAsLong());
      output.json().put("total", total.getAsLong()).put("quorum", quorum);
      String whole = validators != null ? "Validators" : "Total stake";
      output.say("%s: %s. Quorum: %s.", whole, total.getAsLong(), quorum);
    }
    output.line("");
    output.table(table(bounds, total));
    output.line("");
    output.say(
        "With %s or more of the stake faulty, the wrapper promises nothing.", bounds.limit());
    return output.finish();
  }

  private Table table(RecoverableResilience bounds, OptionalLong total) {
    Table table = new Table();
    table.row("violations", "at most that many, if faulty", "live after that many, if faulty");
    ArrayNode rows = output.json().putArray("bounds");
    boolean settled = false;
    for (int r = 0; r < MAX_ROWS && !settled; r++) {
      Fraction consistency = bounds.consistency(r);
      Fraction liveness = bounds.liveness(r);
      table.row(Integer.toString(r), cell(consistency, total), cell(liveness, total));
      ObjectNode row =
          rows.addObject()
              .put("violations", r)
              .put("consistency", consistency.toString())
              .put("liveness", liveness.toString());
      total.ifPresent(
          whole ->
              row.put("consistencyFaults", most(consistency, whole))
                  .put("livenessFaults", most(liveness, whole)));
      settled = consistency.equals(bounds.limit()) && liveness.equals(bounds.limit());
    }
    if (!settled) {
      table.row("...", "rising to " + bounds.limit(), "rising to " + bounds.limit());
    }
    return table;
  }

  private static String cell(Fraction share, OptionalLong total) {
    return "< "
        + share
        + (total.isEmpty() ? "" : " (up to " + most(share, total.getAsLong()) + ")");
  }

  private static long most(Fraction share, long whole) {
    return share.ceilingOf(whole) - 1;
  }

  private OptionalLong total() {
    Long count = validators;
    if (!files.isEmpty()) {
      if (count != null || !stakes.isEmpty()) {
        throw new BadInput("give either a file or numbers, not both");
      }
      return OptionalLong.of(UnverifiedEvidence.read(files).onlySet().power());
    }
    if (count != null && !stakes.isEmpty()) {
      throw new BadInput("give either -n or --stakes, not both");
    }
    if (count != null) {
      return OptionalLong.of(Ranges.positive("-n", count));
    }
    return stakes.isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(BadInput.at("--stakes", () -> Committee.ofStakes(stakes).totalStake()));
  }
}

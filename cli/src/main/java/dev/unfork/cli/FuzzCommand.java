package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.attack.ProgramCampaign;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.harness.CoverageGoal;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.report.Story;
import dev.unfork.properties.internal.engine.scenario.Scenario;
import dev.unfork.properties.internal.engine.scenario.ScenarioWriter;
import dev.unfork.properties.internal.engine.search.Campaign;
import dev.unfork.properties.internal.engine.verify.Effort;
import dev.unfork.properties.internal.engine.verify.Verification;
import dev.unfork.properties.internal.protocols.Protocols;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unfork fuzz}. */
@Command(
    name = "fuzz",
    description = "Run random adversaries; shrink and save a failure.",
    footer = {
      Main.EXAMPLES,
      "  unfork fuzz wrapper -n 10 --faulty 6 --inner tendermint --runs 100",
      "  unfork fuzz epoch --variant negative-watermark --report why.html",
      "  unfork fuzz ledger --runs 200 -- python3 examples/python/pbft.py",
      Main.STATUS
    })
final class FuzzCommand implements Callable<Integer> {
  private static final int DEFAULT_RUNS = 2_000;
  private static final int MAX_THREADS = 256;

  @Parameters(
      index = "0",
      paramLabel = "PROTOCOL",
      completionCandidates = Candidates.OfProtocols.class,
      description = "The protocol to attack; ledger is any BFT ledger.")
  private String protocolName = "";

  @Parameters(index = "1..*", paramLabel = "COMMAND", description = ProgramOptions.COMMAND)
  private List<String> command = new ArrayList<>();

  @Option(
      names = "--variant",
      paramLabel = "V",
      completionCandidates = Candidates.OfVariants.class,
      description = "Change one rule; finding the violation is status 1.")
  private @Nullable String variantName;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description =
          "How many runs (default: "
              + DEFAULT_RUNS
              + ", or up to "
              + Effort.RUNS_PER_VARIANT
              + " with a variant).")
  private @Nullable Integer runs;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the first run; each next one adds 1 (default: 1).")
  private long seed = Verification.SEED;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Does not change the result (default: one for each core).")
  private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to save a failure (default: in unfork-failures/).")
  private @Nullable Path out;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Make only the Ith of N parts of the runs.")
  private String shard = "1/1";

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description = "Stop after that long, such as 10m. Without --runs there is no other limit.")
  private @Nullable String time;

  @Mixin private OverrideOptions parameters = new OverrideOptions();
  @Mixin private ProgramOptions program = new ProgramOptions();
  @Mixin private ReportOption report = new ReportOption();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    Protocol<?> protocol = Protocols.named(protocolName);
    Ranges.checkThreads(threads, MAX_THREADS);
    report.check(Optional.ofNullable(out).stream().toList());
    return program.take(command) ? fuzzProgram(protocol) : fuzz(protocol);
  }

  private int fuzzProgram(Protocol<?> protocol) {
    ProgramOptions.refuseVariant(variantName);
    Workload workload = protocol.workload();
    Shard part = Shard.of(shard, seed, count(DEFAULT_RUNS / workload.runCost()));
    report.seeded(part.seed());
    ProgramCampaign campaign =
        new ProgramCampaign(
            workload,
            program.pools(protocol),
            program.options(parameters),
            part.seed(),
            part.runs());
    BooleanSupplier timeIsUp = timer();
    ProgramCampaign.Result result;
    try (Progress progress = new Progress(output.errors(), protocol.id())) {
      progress.start(time != null && runs == null ? Progress.UNKNOWN : part.runs());
      result = campaign.run(Math.min(threads, workload.mostThreads()), progress::step, timeIsUp);
    }
    noteTimeLimit(part, result.runs());
    if (parameters.areGiven()) {
      output.put("parameters", parameters.overrides().toString());
    }
    return new ProgramAnswer(protocol, program, output, report)
        .ofCampaign(campaign, result, Optional.ofNullable(out));
  }

  private int count(int usual) {
    int count = Optional.ofNullable(runs).orElse(time != null ? Integer.MAX_VALUE : usual);
    Ranges.positive("--runs", count);
    return count;
  }

  private void noteTimeLimit(Shard part, int made) {
    if (time != null) {
      report.caveat(
          Text.format(
              "How many runs fit in the time varies. For the same ones, give --seed %s --runs %s, and no --for or --shard.",
              part.seed(), made));
    }
  }

  private BooleanSupplier timer() {
    long limit = time == null ? Long.MAX_VALUE : Ranges.duration("--for", time).toNanos();
    long start = System.nanoTime();
    return () -> System.nanoTime() - start > limit;
  }

  private <P extends Record> int fuzz(Protocol<P> protocol) {
    Optional<Variant> variant = Optional.ofNullable(variantName).map(protocol::variant);
    int count = count(variant.isPresent() ? Effort.RUNS_PER_VARIANT : DEFAULT_RUNS);
    Shard part = Shard.of(shard, seed, count);
    report.seeded(part.seed());
    Campaign<P> campaign =
        new Campaign<>(
            protocol, variant, part.seed(), part.runs(), parameters.checkedFor(protocol));
    BooleanSupplier timeIsUp = timer();
    Campaign.Result result;
    try (Progress progress = new Progress(output.errors(), protocol.id())) {
      progress.start(time != null && runs == null ? Progress.UNKNOWN : campaign.runs());
      result = campaign.run(threads, progress::step, timeIsUp);
    }
    noteTimeLimit(part, result.runs());
    output.put("protocol", protocol.id()).put("seed", campaign.seed()).put("runs", result.runs());
    Stories.print(output, variant);
    if (parameters.areGiven()) {
      output.put("parameters", parameters.overrides().toString());
      output.line(fixed());
    }
    if (result.failure().isPresent()) {
      showFailure(campaign, result.failure().get());
    } else {
      showReach(protocol, variant, campaign.seed(), result);
    }
    return output.finish(result.verdict(), result.property());
  }

  private String fixed() {
    return parameters.areGiven()
        ? "Every run has " + parameters.overrides() + ", so none need reach a hard case."
        : "";
  }

  private void showReach(
      Protocol<?> protocol, Optional<Variant> variant, long first, Campaign.Result result) {
    String extent =
        result.runs() + " random runs of " + protocol.id() + ", from seed " + first + ".";
    output.line(extent + " Of these:");
    ObjectNode reach = output.json().putObject("reach");
    Table table = new Table();
    Table headed = new Table().row("runs", "got to");
    for (CoverageGoal goal : protocol.simulation().goals()) {
      int count = result.reached(goal);
      reach.put(goal.name(), count);
      table.row(Integer.toString(count), goal.name());
      headed.row(Integer.toString(count), goal.name());
    }
    output.table(table);
    String conclusion = "HOLDS in these runs: no promised property was broken.";
    if (result.verdict() != Verdict.HOLDS) {
      output.put("note", result.trouble());
      conclusion = Output.printable("INCONCLUSIVE: " + result.trouble() + ".");
    }
    output.line(conclusion);
    String title = "Random adversaries against " + protocol.id();
    Report page =
        new Report(title, List.of(extent, fixed()), result.verdict(), List.of(conclusion));
    variant.ifPresent(page::variant);
    report.write(
        output,
        () -> page.table("The hard cases", List.of(Report.HARD_CASES), headed).promises(protocol));
  }

  private <P extends Record> void showFailure(Campaign<P> campaign, Campaign.Failure failure) {
    Scenario<P> shrunk = campaign.shrink(failure);
    output.json().put("failingSeed", failure.seed());
    report.seeded(failure.seed());
    output.say(
        "Run %s (seed %s) broke %s. Shrunk, it goes like this.",
        failure.run(), failure.seed(), failure.finding().property().name());
    output.line("");
    Story story = shrunk.tell();
    Stories.print(output, story);
    List<String> conclusion = output.lastParagraph();
    String variant = campaign.variant().map(v -> "-" + v.name()).orElse("");
    String name = campaign.protocol().id() + variant + "-" + failure.seed() + ".json";
    FailureFile.save(
        output, Optional.ofNullable(out), name, ScenarioWriter.text(shrunk), List.of());
    report.write(output, () -> Report.of(shrunk, shrunk.description(), story, conclusion));
  }
}

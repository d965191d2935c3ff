package dev.unfork.cli;

import dev.unfork.cometbft.internal.ChainEvidence;
import dev.unfork.cometbft.internal.EvidenceFile;
import dev.unfork.cometbft.internal.Fork;
import dev.unfork.cometbft.internal.ForkAnalysis;
import dev.unfork.cometbft.internal.UnverifiedEvidence;
import dev.unfork.cometbft.internal.Vote;
import dev.unfork.cometbft.internal.Voting;
import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unfork blame}. */
@Command(
    name = "blame",
    description = "Show who forked or halted a CometBFT chain, and what recovery would do.",
    footer = {
      Main.EXAMPLES,
      "  unfork blame examples/cometbft --evidence proof.json --report fork.html",
      Main.STATUS
    })
final class BlameCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "What the nodes answered, genesis files, evidence, or folders of them.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--trust",
      paramLabel = "HASH",
      description = "A block or a validator set that you know to be the chain's.")
  private List<String> trusted = new ArrayList<>();

  @Option(
      names = "--evidence",
      paramLabel = "FILE",
      description = "Also write a proof that blame can verify with no other file.")
  private @Nullable Path evidence;

  @Option(
      names = "--cometbft-evidence",
      paramLabel = "DIR",
      description = "Also write the proof as requests for /broadcast_evidence.")
  private @Nullable Path requests;

  @Mixin private ReportOption report = new ReportOption();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    UnverifiedEvidence unverified = UnverifiedEvidence.read(files);
    Optional<Path> proof = Optional.ofNullable(evidence);
    proof.ifPresent(file -> AtomicFile.check(file, unverified.sources()));
    report.check(Stream.concat(unverified.sources().stream(), proof.stream()).toList());
    ForkAnalysis analysis =
        ForkAnalysis.of(
            unverified, trusted.stream().map(hash -> hash.toUpperCase(Locale.ROOT)).toList());
    Sections sections = new BlameAnswer(analysis, unverified::moniker, output.json()).sections();
    sections.print(output);
    proof.ifPresent(
        file -> {
          AtomicFile.write(file, EvidenceFile.of(analysis));
          output.put("evidence", file.toString());
          output.line("The evidence is in " + file + ".");
        });
    Optional.ofNullable(requests).ifPresent(folder -> writeRequests(analysis, folder));
    Optional<Fork> fork = analysis.fork();
    Verdict verdict =
        fork.isPresent()
            ? Verdict.VIOLATED
            : analysis.doubt().isPresent() ? Verdict.INCONCLUSIVE : Verdict.HOLDS;
    String conclusion =
        switch (verdict) {
          case VIOLATED ->
              "VIOLATED: the chain has forked by height " + fork.orElseThrow().height() + ".";
          case INCONCLUSIVE ->
              "INCONCLUSIVE: no fork is proven, but " + analysis.doubt().orElseThrow() + ".";
          case HOLDS -> holds(analysis);
        };
    String title =
        (fork.isPresent() ? "A fork of " : "The state of ")
            + (analysis.chain().isEmpty() ? "a chain" : analysis.chain());
    report.write(
        output, () -> sections.addTo(new Report(title, List.of(), verdict, List.of(conclusion))));
    output.line(conclusion);
    if (verdict == Verdict.INCONCLUSIVE) {
      output.put("note", analysis.doubt().orElseThrow());
    }
    return output.finish(verdict, fork.map(found -> "Safety"));
  }

  private static String holds(ForkAnalysis analysis) {
    Optional<Voting> undecided =
        analysis.voting().filter(voting -> voting.missing(Vote.Type.PRECOMMIT) > 0);
    if (undecided.isPresent()) {
      return "HOLDS: the files show no fork. Height "
          + undecided.get().height()
          + " was not decided when the nodes answered.";
    }
    return analysis.commits().size() == 1
        ? "HOLDS: the commit verifies, and the files have no other."
        : "HOLDS: these commits do not conflict.";
  }

  private void writeRequests(ForkAnalysis analysis, Path folder) {
    SortedMap<String, String> all = ChainEvidence.of(analysis);
    List<String> written = new ArrayList<>();
    all.forEach(
        (name, text) -> {
          AtomicFile.makeFolder(folder);
          AtomicFile.write(folder.resolve(name), text);
          written.add(folder.resolve(name).toString());
        });
    output.put("cometbftEvidence", written);
    output.line(
        all.isEmpty()
            ? "There is no evidence that CometBFT would take. It needs the commit of the offence's height, and for an invalid header the one before."
            : Text.format(
                "%s requests for /broadcast_evidence are in %s. Each is for the nodes that have the block which its name starts with.",
                all.size(), folder));
  }
}

package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.cometbft.internal.Commit;
import dev.unfork.cometbft.internal.Fork;
import dev.unfork.cometbft.internal.ForkAnalysis;
import dev.unfork.cometbft.internal.UnverifiedEvidence;
import dev.unfork.cometbft.internal.Validator;
import dev.unfork.cometbft.internal.ValidatorSet;
import dev.unfork.io.internal.AtomicFile;
import dev.unfork.models.internal.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    description = "Show who forked a CometBFT chain, and what recovery would do.",
    footer = {Main.EXAMPLES, "  unfork blame examples/cometbft --evidence proof.json", Main.STATUS})
final class BlameCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "/commit replies, /validators pages, genesis files, light blocks, or folders of them.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--evidence",
      paramLabel = "FILE",
      description = "Also write a proof that blame can verify with no other file.")
  private @Nullable Path evidence;

  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    UnverifiedEvidence unverified = UnverifiedEvidence.read(files);
    Path proof = evidence;
    if (proof != null) {
      AtomicFile.check(proof, unverified.sources());
    }
    ForkAnalysis analysis = ForkAnalysis.of(unverified);
    String chain = analysis.commits().get(0).header().chain();
    output.put("chain", chain);
    output.say(
        "Chain %s. For each commit, the header's hash, the validators' hash and addresses, and every signature were checked.",
        chain);
    ArrayNode commits = output.json().putArray("commits");
    analysis.commits().forEach(commit -> show(commit, commits.addObject()));
    List<String> problems = new ArrayList<>(analysis.problems());
    analysis.skipped().forEach(file -> problems.add(file + ": skipped, as it is not JSON"));
    output.put("problems", problems);
    problems.forEach(problem -> output.say("  Note: %s.", problem));
    output.line("");
    showGuilty(analysis);
    analysis.fork().ifPresent(fork -> showFork(analysis, fork));
    if (proof != null) {
      AtomicFile.write(proof, analysis.evidence());
      output.put("evidence", proof.toString());
      output.line("The evidence is in " + proof + ".");
    }
    if (analysis.forkHeight().isPresent()) {
      output.say("VIOLATED: the chain has forked by height %s.", analysis.forkHeight().getAsLong());
      return output.finish(Verdict.VIOLATED, Optional.of("Safety"));
    }
    output.json().put("compared", analysis.hasCompared());
    if (!analysis.hasCompared()) {
      output.line(
          "No two commits are of the same or of neighbouring heights, so none could be compared.");
    }
    output.line(
        "HOLDS: these commits do not conflict. That their validators are the chain's own is not checked.");
    return output.finish(Verdict.HOLDS);
  }

  private void show(Commit commit, ObjectNode json) {
    int validators = commit.set().validators().size();
    int signers = commit.signersOf(commit.block()).size();
    String file = commit.source().place().source();
    long height = commit.header().height();
    json.put("file", file)
        .put("height", height)
        .put("round", commit.round())
        .put("block", commit.block().hash())
        .put("validatorsHash", commit.set().hash())
        .put("validators", validators)
        .put("signers", signers)
        .put("nil", commit.nilVotes())
        .put("signedPower", commit.power())
        .put("totalPower", commit.set().power());
    commit.rejected().forEach(json.putArray("rejected")::add);
    output.line("");
    output.say(
        "  %s: height %s, round %s, block %s", file, height, commit.round(), commit.block().hash());
    output.say(
        "    %,d of %,d validators signed it and %,d nil: power %,d of %,d.",
        signers, validators, commit.nilVotes(), commit.power(), commit.set().power());
    commit.rejected().forEach(reason -> output.line("    BAD: " + reason + "."));
  }

  private void showGuilty(ForkAnalysis analysis) {
    Set<String> guilty = analysis.guilty();
    output.put("guilty", guilty);
    Map<String, Validator> known = new LinkedHashMap<>();
    Stream.concat(
            analysis.setsAtFork().stream(),
            Stream.concat(analysis.commits().stream(), analysis.lesser().stream()).map(Commit::set))
        .flatMap(set -> set.validators().stream())
        .filter(validator -> guilty.contains(validator.address()))
        .forEach(validator -> known.putIfAbsent(validator.address(), validator));
    ObjectNode powers = output.json().putObject("guiltyPowers");
    known.forEach((address, validator) -> powers.put(address, validator.power()));
    if (!guilty.isEmpty()) {
      output.line("Guilty of two precommits in one round, with their power:");
      output.table(RecoveryOutlook.table(List.copyOf(known.values())));
    } else if (analysis.forkHeight().isPresent()) {
      output.line("Nobody is proven guilty.");
    }
  }

  private void showFork(ForkAnalysis analysis, Fork fork) {
    long height = fork.height();
    output.json().put("forkHeight", height);
    if (!fork.hasRivals(false)) {
      output.say(
          "The commits name different blocks at height %s. To see who signed both, fetch /commit?height=%s from both nodes.",
          height, height);
    } else if (!fork.hasRivals(true)) {
      output.line(
          "The fork is certain, but its commits are of different rounds, and a correct validator may precommit in both.");
      output.line(
          "It takes the prevotes of those rounds and of all between, from the nodes' consensus logs, to show who ignored a lock.");
    }
    List<ValidatorSet> sets = analysis.setsAtFork();
    if (!fork.sharesSigner()) {
      output.line("Nobody has signed on both sides, so one of them may be the work of strangers.");
    }
    if (sets.size() > 1) {
      output.say(
          "The blocks name different validators, and anyone can make up a set. The commit of height %s shows which is the chain's.",
          height - 1);
    }
    output.line("");
    if (fork.lastCommonHeight().isPresent()) {
      long common = fork.lastCommonHeight().getAsLong();
      output.json().put("lastCommonHeight", common);
      output.say("The last common height among the files is %s.", common);
    } else {
      output.line(
          "The files show no height that both sides share; fetch earlier commits from both nodes.");
    }
    ArrayNode recoveries = output.json().putArray("recoveries");
    for (ValidatorSet set : sets) {
      output.say("Recovery%s:", sets.size() > 1 ? ", if the validators are " + set.hash() : "");
      RecoveryOutlook.print(output, recoveries.addObject(), set, analysis.guilty());
    }
    output.line("");
  }
}

package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.cometbft.internal.Commit;
import dev.unfork.cometbft.internal.Fork;
import dev.unfork.cometbft.internal.ForkAnalysis;
import dev.unfork.cometbft.internal.Offence;
import dev.unfork.cometbft.internal.Problems;
import dev.unfork.cometbft.internal.Validator;
import dev.unfork.cometbft.internal.ValidatorSet;
import dev.unfork.cometbft.internal.Vote;
import dev.unfork.io.internal.Text;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** What {@code unfork blame} says, in words and in JSON. */
final class BlameAnswer {
  private static final int COMMITS_SHOWN = 20;
  private static final int DIGITS = 12;

  private final ForkAnalysis analysis;
  private final UnaryOperator<String> monikers;
  private final ObjectNode json;
  private final Sections sections = new Sections();

  BlameAnswer(ForkAnalysis analysis, UnaryOperator<String> monikers, ObjectNode json) {
    this.analysis = analysis;
    this.monikers = monikers;
    this.json = json;
  }

  /** Fills the JSON too. */
  Sections sections() {
    json.put("chain", analysis.chain());
    analysis.fork().ifPresentOrElse(this::fork, () -> json.put("compared", analysis.hasCompared()));
    guilty();
    VotingAnswer voting = new VotingAnswer(sections, monikers, json);
    voting.suspects(analysis.suspects(), analysis.voting());
    if (analysis.fork().isEmpty()) {
      analysis.voting().ifPresent(voting::halt);
    } else {
      ArrayNode recoveries = json.putArray("recoveries");
      List<ValidatorSet> sets = analysis.setsAtFork();
      for (ValidatorSet set : sets) {
        String title =
            sets.size() > 1 ? "Recovery, if the validators are " + set.hash() : "Recovery";
        RecoveryOutlook.add(
            sections, title, recoveries.addObject(), set, analysis.guiltyAddresses(), monikers);
      }
    }
    commits();
    problems();
    return sections;
  }

  private void fork(Fork fork) {
    json.put("forkHeight", fork.height())
        .put("forkKind", fork.kind().toString())
        .put("looksLikeRestart", fork.looksLikeRestart());
    Table table = sections.start("The fork").row("height", "round", "block", "time", "app hash");
    for (Commit side : fork.sides()) {
      table.row(
          String.valueOf(side.height()),
          String.valueOf(side.round()),
          side.block().hash(),
          side.header().time().toString(),
          start(side.header().appHash()));
    }
    sections.say(
        switch (fork.kind()) {
          case RIVAL_BLOCKS -> "The chain %s has different blocks at height %s.";
          case INVALID_HEADER ->
              "The chain %s has a block at height %s that its parent cannot have led to.";
          case TIME_BACKWARDS ->
              "The chain %s has a block at height %s that is not later in time than a lower one.";
        },
        analysis.chain(),
        fork.height());
    fork.lastCommonHeight().ifPresent(height -> json.put("lastCommonHeight", height));
    fork.lastCommonHeight()
        .ifPresentOrElse(
            height -> sections.say("The last common height is %s.", height),
            () -> sections.say("The files show no block that both sides descend from."));
    if (fork.looksLikeRestart()) {
      sections.say(
          "This looks like a restart under a reused chain id. The signatures convict all the same, but ask before you punish anyone.");
    }
    if (fork.isAcrossRounds()) {
      sections.say(
          "The commits are of different rounds, and to precommit in both is no offence by itself.");
    }
  }

  private void guilty() {
    Map<Validator, Offence> guilty = analysis.guilty();
    analysis.guiltyAddresses().forEach(json.putArray("guilty")::add);
    ObjectNode powers = json.putObject("guiltyPowers");
    ArrayNode offences = json.putArray("offences");
    if (guilty.isEmpty()) {
      analysis.fork().ifPresent(fork -> sections.start("Nobody is proven guilty"));
      return;
    }
    Table who = sections.start("Proven guilty").row("validator", "moniker", "power", "offence");
    Table what =
        sections
            .start("What they signed")
            .row("validator", "vote", "height", "round", "block", "signature");
    guilty.forEach(
        (validator, offence) -> {
          String address = validator.address();
          powers.put(address, validator.power());
          who.row(
              address,
              monikers.apply(address),
              Text.format("%,d", validator.power()),
              offence.why());
          ObjectNode entry =
              offences.addObject().put("address", address).put("moniker", monikers.apply(address));
          ArrayNode votes =
              entry
                  .put("power", validator.power())
                  .put("kind", offence.kind().toString())
                  .putArray("votes");
          for (Vote vote : offence.votes()) {
            what.row(
                start(address),
                vote.type().toString(),
                String.valueOf(vote.height()),
                String.valueOf(vote.round()),
                vote.isNil() ? "nil" : start(vote.block().hash()),
                vote.base64());
            votes
                .addObject()
                .put("type", vote.type().toString())
                .put("height", vote.height())
                .put("round", vote.round())
                .put("block", vote.block().hash())
                .put("time", vote.time().toString())
                .put("signature", vote.base64());
          }
        });
  }

  private void commits() {
    ArrayNode untrusted = json.putArray("untrusted");
    analysis.untrusted().forEach(commit -> describe(commit, untrusted.addObject()));
    ArrayNode counted = json.putArray("commits");
    List<Commit> commits = analysis.commits();
    commits.forEach(commit -> describe(commit, counted.addObject()));
    json.put("anchored", analysis.isAnchored());
    if (commits.isEmpty()) {
      return;
    }
    Table table =
        sections
            .start("Verified commits of " + analysis.chain())
            .row("height", "round", "block", "signers", "power", "file");
    if (!analysis.isAnchored()) {
      sections.say(
          "Anyone can make up validators. Check that a node you trust gives %s as validators_hash.",
          analysis.setsAtFork().stream().findFirst().orElse(commits.get(0).set()).hash());
    }
    for (Commit commit : commits.subList(0, Math.min(commits.size(), COMMITS_SHOWN))) {
      table.row(
          String.valueOf(commit.height()),
          String.valueOf(commit.round()),
          start(commit.block().hash()),
          Text.format("%,d of %,d", commit.signers().size(), commit.set().validators().size()),
          Text.format("%,d of %,d", commit.power(), commit.set().power()),
          commit.place().source());
    }
    if (commits.size() > COMMITS_SHOWN) {
      sections.say(
          "These are the first %s of %,d, which --json lists.", COMMITS_SHOWN, commits.size());
    }
    commits.forEach(
        commit ->
            commit
                .rejected()
                .forEach(reason -> sections.say("BAD: %s: %s.", commit.place(), reason)));
  }

  private static void describe(Commit commit, ObjectNode json) {
    json.put("file", commit.place().source())
        .put("height", commit.height())
        .put("round", commit.round())
        .put("block", commit.block().hash())
        .put("validatorsHash", commit.set().hash())
        .put("validators", commit.set().validators().size())
        .put("signers", commit.signers().size())
        .put("nil", commit.nilVotes())
        .put("signedPower", commit.power())
        .put("totalPower", commit.set().power());
    commit.rejected().forEach(json.putArray("rejected")::add);
  }

  private void problems() {
    Problems problems = analysis.problems();
    problems.texts().forEach(json.putArray("problems")::add);
    problems.requests().forEach(json.putArray("requests")::add);
    if (!problems.texts().isEmpty()) {
      sections.start("Notes");
      problems.texts().forEach(text -> sections.say("%s.", text));
    }
    if (!problems.requests().isEmpty()) {
      sections.start("To learn more, fetch these from each node");
      problems
          .requests()
          .forEach(
              path ->
                  sections.say(
                      "curl -sS \"$NODE%s\" -o %s.json",
                      path,
                      path.substring(1)
                          .replaceAll("&per_page=\\d+", "")
                          .replaceAll("[?&]\\w+=", "-")));
    }
  }

  private static String start(String hash) {
    return hash.substring(0, Math.min(hash.length(), DIGITS));
  }
}

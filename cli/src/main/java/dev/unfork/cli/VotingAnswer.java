package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.cometbft.internal.Validator;
import dev.unfork.cometbft.internal.ValidatorSet;
import dev.unfork.cometbft.internal.Vote;
import dev.unfork.cometbft.internal.Voting;
import dev.unfork.io.internal.Text;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** What {@code unfork blame} says of the nodes' consensus states. */
record VotingAnswer(Sections sections, UnaryOperator<String> monikers, ObjectNode json) {
  void suspects(List<Voting.Suspect> suspects, Optional<Voting> voting) {
    ArrayNode all = json.putArray("suspects");
    if (suspects.isEmpty()) {
      return;
    }
    Table table =
        sections.start("Suspected, but not proven").row("validator", "moniker", "power", "why");
    sections.say(
        "A consensus state has no whole signatures, and a node may have missed votes. Ask these validators for the prevotes that they acted on.");
    for (Voting.Suspect suspect : suspects) {
      long power = voting.orElseThrow().set().powerOf(Set.of(suspect.address()));
      table.row(
          suspect.address(),
          monikers.apply(suspect.address()),
          Text.format("%,d", power),
          suspect.why());
      all.addObject()
          .put("address", suspect.address())
          .put("moniker", monikers.apply(suspect.address()))
          .put("power", power)
          .put("why", suspect.why());
    }
  }

  void halt(Voting voting) {
    ValidatorSet set = voting.set();
    long prevotes = voting.missing(Vote.Type.PREVOTE);
    long precommits = voting.missing(Vote.Type.PRECOMMIT);
    long missing = prevotes > 0 && precommits > 0 ? prevotes : precommits;
    long silent = voting.silent().stream().mapToLong(Validator::power).sum();
    ObjectNode state =
        json.putObject("voting").put("height", voting.height()).put("round", voting.round());
    state
        .put("totalPower", set.power())
        .put("quorum", set.quorum())
        .put("missingPower", missing)
        .put("silentPower", silent);
    voting.silent().stream().map(Validator::address).forEach(state.putArray("silent")::add);
    ArrayNode tallies = state.putArray("tallies");
    for (Voting.Tally tally : voting.tallies()) {
      ObjectNode entry =
          tallies.addObject().put("round", tally.round()).put("type", tally.type().toString());
      tally
          .voters()
          .forEach(
              entry
                      .put("block", tally.block())
                      .put("power", set.powerOf(tally.voters()))
                      .putArray("voters")
                  ::add);
    }

    Table totals =
        sections
            .start(
                Text.format(
                    "Height %s, round %s, by the nodes' word", voting.height(), voting.round()))
            .row("vote", "block", "validators", "power");
    List<Voting.Tally> votes = voting.inRound();
    votes.forEach(
        tally ->
            totals.row(
                tally.type().toString(),
                tally.block(),
                String.valueOf(tally.voters().size()),
                Text.format("%,d", set.powerOf(tally.voters()))));
    sections.say(
        "A quorum takes %,d of %,d. Validators with power %,d are silent.",
        set.quorum(), set.power(), silent);
    if (missing == 0) {
      sections.say("A block has a quorum of precommits, so this height is decided.");
    } else {
      sections.say(
          "The block with the most %ss lacks power %,d.",
          prevotes > 0 ? Vote.Type.PREVOTE : Vote.Type.PRECOMMIT, missing);
    }
    if (missing > silent && prevotes > 0) {
      sections.say(
          "The silent cannot make that up. The others may find the block invalid, as after an app-hash split: compare /abci_info on both sides.");
    }
    Table each =
        sections
            .start("Who voted for what")
            .row("validator", "moniker", "power", "prevote", "precommit");
    for (Validator validator : set.validators()) {
      String address = validator.address();
      each.row(
          address,
          monikers.apply(address),
          Text.format("%,d", validator.power()),
          cast(votes, address, Vote.Type.PREVOTE),
          cast(votes, address, Vote.Type.PRECOMMIT));
    }
  }

  private static String cast(List<Voting.Tally> votes, String address, Vote.Type type) {
    List<String> blocks =
        votes.stream()
            .filter(tally -> tally.type() == type && tally.voters().contains(address))
            .map(Voting.Tally::block)
            .toList();
    return blocks.isEmpty() ? "none" : String.join(" and ", blocks);
  }
}

package dev.unfork.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.cometbft.internal.Validator;
import dev.unfork.cometbft.internal.ValidatorSet;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.wrapper.RecoverableResilience;
import dev.unfork.impl.wrapper.internal.voting.Removal;
import dev.unfork.io.internal.Text;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** What the wrapper would make of a validator set and its guilty. */
final class RecoveryOutlook {
  private static final Resilience INNER = Resilience.THIRDS;

  private RecoveryOutlook() {}

  /** Adds it to the text and to the JSON. */
  static void add(
      Sections sections,
      String title,
      ObjectNode json,
      ValidatorSet set,
      Set<String> guilty,
      UnaryOperator<String> monikers) {
    Table table = sections.start(title).row("remains", "moniker", "power");
    List<Validator> validators = set.validators();
    Committee all = Committee.ofStakes(validators.stream().map(Validator::power).toList());
    io.vavr.collection.Set<PartyId> removed =
        all.members()
            .filter(party -> guilty.contains(validators.get(party.number() - 1).address()));
    long proven = all.stakeOf(removed);
    long needed = INNER.consistency().ceilingOf(all.totalStake());
    boolean possible = Removal.isEnough(all, removed, INNER);
    json.put("validatorsHash", set.hash())
        .put("totalPower", all.totalStake())
        .put("guiltyPower", proven)
        .put("neededPower", needed)
        .put("reachesRhoC", proven >= needed)
        .put("possible", possible);
    String compared = proven >= needed ? "reaches" : "is less than";
    sections.say(
        "The guilty hold %,d of %,d, which %s ρ_C = %s (%,d).",
        proven, all.totalStake(), compared, INNER.consistency(), needed);
    if (!possible) {
      sections.say(
          proven >= needed
              ? "Nobody would remain."
              : "So the wrapper would remove nobody until more is proven.");
      return;
    }
    Committee rest = all.without(removed);
    long total = rest.totalStake();
    long withoutFork = INNER.consistency().ceilingOf(total) - 1;
    long withRecovery = new RecoverableResilience(INNER).limit().ceilingOf(total) - 1;
    List<Validator> remaining =
        validators.stream().filter(validator -> !guilty.contains(validator.address())).toList();
    remaining.stream().map(Validator::address).forEach(json.putArray("remaining")::add);
    json.put("remainingPower", total)
        .put("quorum", INNER.quorum(total))
        .put("toleratedPower", withoutFork)
        .put("recoverablePower", withRecovery);
    sections.say(
        "Without them %,d validators would remain, with power %,d.", remaining.size(), total);
    remaining.forEach(
        validator ->
            table.row(
                validator.address(),
                monikers.apply(validator.address()),
                Text.format("%,d", validator.power())));
    sections.say("The new quorum would be %,d.", INNER.quorum(total));
    sections.say(
        "The chain could then not fork with faulty power of up to %,d, and would recover from forks with faulty power of up to %,d.",
        withoutFork, withRecovery);
  }
}

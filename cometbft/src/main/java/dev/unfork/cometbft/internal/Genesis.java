package dev.unfork.cometbft.internal;

import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Entry;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the validators of a genesis file, which may leave them to its application. */
final class Genesis {
  private static final List<String> TRANSACTIONS =
      List.of("/genutil/gen_txs", "/genutil/gentxs", "/gentxs");
  private static final List<String> CONSUMER_SETS =
      List.of("/ccvconsumer/provider/initial_val_set", "/ccvconsumer/initial_val_set");
  private static final String STAKERS = "/staking/validators";
  private static final String MOST_VALIDATORS = "/staking/params/max_validators";
  private static final String APP = "/app_state";

  /** The parts of app_state that are read. */
  static final List<String> KEPT =
      Stream.of(TRANSACTIONS, CONSUMER_SETS, List.of(STAKERS, MOST_VALIDATORS))
          .flatMap(List::stream)
          .toList();

  /** How many tokens make a unit of power is in the chain's code. These are the usual exponents. */
  private static final List<Integer> DECIMALS = List.of(6, 18, 0);

  private record Stake(PublicKey key, BigInteger tokens) {}

  private Genesis() {}

  /**
   * The sets that the chain may have started with, the likeliest first. It also tells the monikers.
   */
  static List<ValidatorSet> sets(Entry genesis, Consumer<Entry> named) {
    List<Entry> created = new ArrayList<>();
    for (Entry transaction : at(genesis, TRANSACTIONS)) {
      Values.entriesAt(transaction, "/body/messages").stream()
          .filter(message -> message.has("pubkey"))
          .forEach(created::add);
      Values.entriesAt(transaction, "/value/msg").stream()
          .filter(message -> message.json().path("value").has("pubkey"))
          .forEach(message -> created.add(message.nested("value")));
    }
    List<Entry> stakers = at(genesis, List.of(STAKERS));
    List<Entry> listed =
        Stream.concat(
                Values.entriesAt(genesis, "/validators").stream(),
                Values.entriesAt(genesis, "/consensus/validators").stream())
            .toList();
    Stream.of(listed, created, stakers).flatMap(List::stream).forEach(named);
    List<Entry> given = listed.isEmpty() ? at(genesis, CONSUMER_SETS) : listed;
    if (!given.isEmpty()) {
      return List.of(
          ValidatorSet.of(given.stream().map(Validator::read).toList(), genesis.place()));
    }
    List<Stake> stakes = new ArrayList<>();
    created.forEach(
        message ->
            stakes.add(
                stake(
                    message,
                    message.nested(Values.spelling(message, "delegation", "value")),
                    "amount")));
    stakers.stream()
        .filter(staker -> !staker.flag("jailed"))
        .forEach(staker -> stakes.add(stake(staker, staker, "tokens")));
    return stakes.isEmpty() ? List.of() : byStake(stakes, genesis);
  }

  private static List<ValidatorSet> byStake(List<Stake> stakes, Entry genesis) {
    stakes.sort(Comparator.comparing(Stake::tokens).reversed());
    long most = Math.max(1, genesis.json().at(APP + MOST_VALIDATORS).asLong(stakes.size()));
    List<ValidatorSet> sets = new ArrayList<>();
    Problems invalid = new Problems();
    for (int decimals : DECIMALS) {
      List<Validator> validators =
          stakes.stream()
              .limit(most)
              .map(
                  stake ->
                      new Validator(
                          stake.key,
                          stake
                              .tokens
                              .divide(BigInteger.TEN.pow(decimals))
                              .min(BigInteger.valueOf(Long.MAX_VALUE))
                              .longValue()))
              .toList();
      invalid.attempt(
          Problems.Weight.MISTAKE, () -> sets.add(ValidatorSet.of(validators, genesis.place())));
    }
    if (sets.isEmpty()) {
      throw new BadInput(invalid.texts().get(0));
    }
    return sets;
  }

  private static Stake stake(Entry validator, Entry holder, String field) {
    String amount = holder.text(field);
    if (!amount.matches("\\d{1,80}(\\.0*)?")) {
      throw holder.wrong(field, holder.require(field), "a whole number of tokens");
    }
    return new Stake(PublicKey.read(validator), new BigInteger(amount.replaceFirst("\\..*", "")));
  }

  private static List<Entry> at(Entry genesis, List<String> pointers) {
    return pointers.stream()
        .flatMap(pointer -> Values.entriesAt(genesis, APP + pointer).stream())
        .toList();
  }
}

package dev.unfork.impl.median;

import io.vavr.collection.HashMap;
import io.vavr.collection.Map;

/**
 * Accounts, as an example. Each client starts with the same amount, and "pay 7 100" moves 100 to
 * client 7.
 */
public record Balances(long opening) implements StateMachine<Map<Long, Long>> {
  private static final String PAYMENT = "pay [0-9]{1,18} [0-9]{1,18}";

  /** What a client has. */
  public long of(Map<Long, Long> state, long client) {
    return state.getOrElse(client, opening);
  }

  @Override
  public Map<Long, Long> initial() {
    return HashMap.empty();
  }

  /** A payment that is not covered, or that the payee's account cannot hold, changes nothing. */
  @Override
  public Map<Long, Long> apply(Map<Long, Long> state, Command command) {
    if (!command.payload().exists(text -> text.matches(PAYMENT))) {
      return state;
    }
    String[] words = command.payload().get().split(" ");
    long payee = Long.parseLong(words[1]);
    long amount = Long.parseLong(words[2]);
    if (amount > of(state, command.client()) || of(state, payee) > Long.MAX_VALUE - amount) {
      return state;
    }
    Map<Long, Long> debited = state.put(command.client(), of(state, command.client()) - amount);
    return debited.put(payee, of(debited, payee) + amount);
  }
}

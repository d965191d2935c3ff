package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.median.Balances;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.StateMachine;
import io.vavr.control.Option;

/**
 * The example's balances, with the list of all that was executed on them, which a real server does
 * not have.
 */
record LoggedBalances(io.vavr.collection.Map<Long, Long> balances, Log history) {
  private static final Balances ACCOUNTS = new Balances(1_000);

  /** The machine of every simulated run. */
  static final StateMachine<LoggedBalances> MACHINE =
      new StateMachine<>() {
        @Override
        public LoggedBalances initial() {
          return new LoggedBalances(ACCOUNTS.initial(), Log.empty());
        }

        @Override
        public LoggedBalances apply(LoggedBalances state, Command command) {
          return new LoggedBalances(
              ACCOUNTS.apply(state.balances, command), state.history.append(entry(command)));
        }
      };

  /**
   * A command in a history: its client, its number and, unless it is null, its payload, with
   * slashes between.
   */
  static Transaction entry(Command command) {
    return new Transaction(
        command.client()
            + "/"
            + command.sequence()
            + command.payload().map(text -> "/" + text).getOrElse(""));
  }

  /** The command of such an entry. */
  static Command command(Transaction entry) {
    String[] parts = entry.payload().split("/", 3);
    return new Command(
        Long.parseLong(parts[0]),
        Long.parseLong(parts[1]),
        Option.when(parts.length > 2, () -> parts[2]));
  }
}

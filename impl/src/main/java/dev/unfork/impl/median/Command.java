package dev.unfork.impl.median;

import io.vavr.control.Option;

/**
 * What a client wants executed. Clients cannot pose as each other.
 *
 * @param sequence from 1, for each client
 * @param payload nothing for the null command, which replaces two that have one number
 */
public record Command(long client, long sequence, Option<String> payload) {
  /** A command that is not null. */
  public static Command of(long client, long sequence, String payload) {
    return new Command(client, sequence, Option.some(payload));
  }
}

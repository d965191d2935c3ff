package dev.unfork.impl.median;

import io.vavr.control.Option;

/**
 * A client's records. It sends its next command to a random server in each round, until one says
 * that it is committed.
 */
public interface Client {
  /** The command that follows the last acknowledged one. */
  Command next(String payload);

  /** The records after a server's answer to that command. Any other answer changes nothing. */
  Client with(Command sent, Answer answer);

  /** The longest certificate that it can make for an acknowledged command. */
  Option<Certificate> certificate(long sequence);
}

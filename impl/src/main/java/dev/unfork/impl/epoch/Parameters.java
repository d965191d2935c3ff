package dev.unfork.impl.epoch;

import dev.unfork.impl.core.PartyId;

/**
 * The constants of the protocol.
 *
 * @param parties n; they are p1 and onwards
 * @param faults t, which is below n / 3
 * @param window WinSize
 * @param buffer BufSize
 * @param threshold Thresh
 * @param timeout the ticks after which a running timer runs out
 */
public record Parameters(
    int parties, int faults, int window, int buffer, int threshold, int timeout) {
  /** Refuses values that the protocol cannot run with. */
  public Parameters {
    if (faults < 0 || parties <= 3L * faults) {
      throw new IllegalArgumentException(
          parties + " parties cannot bear " + faults + " faulty; that must be less than a third");
    }
    if (window < 1 || buffer < 1 || timeout < 1 || threshold < 0) {
      throw new IllegalArgumentException(
          "the window, the buffer and the timeout must be at least 1, and the threshold at least 0");
    }
  }

  /** n − t, which is also the threshold that the coin must have. */
  public int quorum() {
    return parties - faults;
  }

  /** The leader of an epoch. */
  public PartyId leader(int epoch) {
    return new PartyId(Math.floorMod(epoch, parties) + 1);
  }
}

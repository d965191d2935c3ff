package dev.unfork.impl.chained;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import io.vavr.control.Option;

/**
 * A vote or a proposal, in the terms that Tendermint and HotStuff share.
 *
 * @param height within which a lock binds; 0 if it binds for ever
 * @param block nothing for nil
 * @param basis the round of the quorum that a proposal or a first vote builds on
 */
public record Act(
    PartyId signer, Kind kind, int height, int round, Option<Digest> block, int basis) {
  /** What is done. */
  public enum Kind {
    PROPOSE,
    /** The first vote of a round. */
    PREPARE,
    /** HotStuff's second, with which its signer takes a high QC. */
    ATTEST,
    /** The last, with which its signer locks unless it is for nil. */
    LOCK,
    NEW_VIEW
  }

  /** The same act by someone else. */
  public Act by(PartyId other) {
    return new Act(other, kind, height, round, block, basis);
  }
}

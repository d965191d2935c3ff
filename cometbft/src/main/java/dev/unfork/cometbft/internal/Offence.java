package dev.unfork.cometbft.internal;

import java.util.List;
import java.util.Locale;

/**
 * Votes that no correct validator casts. They prove it whichever validators are the chain's.
 *
 * @param why in words
 * @param votes the two that conflict, or the one for an invalid header
 */
public record Offence(Kind kind, String why, List<Vote> votes) {
  /** What it has done. */
  public enum Kind {
    DOUBLE_VOTE,
    INVALID_HEADER,
    INCOMPATIBLE_HEADERS,
    TIME_BACKWARDS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The validator's address. */
  public String signer() {
    return votes.get(0).signer();
  }
}

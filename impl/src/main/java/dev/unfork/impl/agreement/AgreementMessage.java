package dev.unfork.impl.agreement;

import dev.unfork.impl.core.PartyId;

/** A message of one agreement. */
public interface AgreementMessage {
  /** The most that a correct party sends another in one view. */
  int MOST_IN_A_VIEW = 8;

  /** The view that it belongs to, from 1. */
  int view();

  /** Whether that party needs it. */
  default boolean isFor(PartyId party) {
    return true;
  }
}

package dev.unfork.impl.agreement.internal;

/** The rules of {@link Mvba} that variants replace. The defaults are the right ones. */
public interface MvbaRules {
  /** The rules as they should be. */
  MvbaRules RIGHT = new MvbaRules() {};

  /** Whether a proposal must account for every view since its lock. */
  default boolean needsReleases() {
    return true;
  }

  /** Whether a party may still sign proposals once it has voted in their view. */
  default boolean endorsesAfterVoting() {
    return false;
  }

  /** Whether a party asks the validity predicate before it signs a proposal. */
  default boolean checksValidity() {
    return true;
  }
}

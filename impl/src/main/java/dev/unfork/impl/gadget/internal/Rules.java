package dev.unfork.impl.gadget.internal;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.dolevstrong.internal.BroadcastRules;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Instance;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;

/** The rules that a variant may replace. The defaults are the right ones. */
public interface Rules {
  /** The rules as they should be. */
  Rules RIGHT = new Rules() {};

  /** Algorithm 1, line 9. */
  default long freezingWait(int delta) {
    return delta;
  }

  /** Algorithm 2, line 2. */
  default long bookmarkWait(int delta) {
    return delta;
  }

  /** Algorithm 2, line 15. */
  default long confirmWait(int delta) {
    return 3L * delta;
  }

  /** Algorithm 1, line 6: a witness counts only in the instance that it was made for. */
  default boolean accepts(Gadget gadget, Instance current, Message.Witnessed message) {
    return message.instance() == current.number()
        && gadget.inner().accepts(current, message.witness());
  }

  /** Algorithm 1, line 8, for a client. */
  default boolean clientsGossip() {
    return true;
  }

  /** Algorithm 1, line 8, for a witness that a validator has from the network. */
  default boolean validatorsGossip() {
    return true;
  }

  /** Algorithm 1, line 10: the ledger has grown. */
  default boolean supersedes(Log candidate, Log ledger) {
    return !candidate.isPrefixOf(ledger);
  }

  /** Algorithm 1, line 10: no conflicting ledgers. */
  default boolean isClear(Seen seen, Log candidate) {
    return seen.isClear(candidate);
  }

  /**
   * What a client does in a round before it looks at a witness: nothing, since timers come last.
   */
  default Freezer clientBeforeDelivery(Freezer freezer, long now) {
    return freezer;
  }

  /** The same for a validator. */
  default Freezer validatorBeforeDelivery(Freezer freezer, long now) {
    return freezer;
  }

  /** Whether a message of a later instance waits for its announcement. Nobody sends it again. */
  default boolean keepsEarly() {
    return true;
  }

  /** What is kept of the old instance when a recovery begins. */
  default Freezer keptAtRecover(Freezer freezer) {
    return freezer.cleared();
  }

  /** Algorithm 2, line 19: what a round does to a locked ledger. Waits end after the restart. */
  default Freezer whileLocked(Freezer freezer, long now) {
    return freezer;
  }

  /** What INIT keeps. All of it belongs to the new instance, and is not sent a second time. */
  default Freezer keptAtRestart(Freezer freezer) {
    return freezer;
  }

  /** Algorithm 2, lines 6 and 12. */
  default BroadcastRules broadcast() {
    return BroadcastRules.RIGHT;
  }

  /** Algorithm 2, line 8, with one bookmark for each validator. */
  default boolean isVouchedFor(Log ledger, List<Bookmark> delivered, Committee committee) {
    return committee.isMajority(
        delivered.filter(b -> ledger.isPrefixOf(b.ledger())).map(Bookmark::validator).toSet());
  }

  /**
   * Appendix A, case 4. A transaction in the own bookmark may still be missing from the genesis.
   */
  default Set<Transaction> carriedOver(Set<Transaction> pool, Log bookmark, Log genesis) {
    return pool.removeAll(genesis.transactions());
  }

  /** Algorithm 2, line 22: whether a vote adds to a validator's earlier ones. */
  default boolean keepsVote(List<Log> earlier, Log genesis) {
    return earlier.size() < 2 && !earlier.contains(genesis);
  }

  /** Algorithm 2, line 23, counting validators and not messages. */
  default boolean hasMajority(Map<PartyId, List<Log>> votes, Log genesis, Committee committee) {
    return committee.isMajority(votes.filterValues(logs -> logs.contains(genesis)).keySet());
  }

  /** How long a client waits after line 23: until the votes of the real restart have arrived. */
  default long genesisWait(int delta) {
    return delta;
  }

  /** Whether a majority has voted for something else, which shows that keys have changed hands. */
  default boolean isContested(Map<PartyId, List<Log>> votes, Log genesis, Committee committee) {
    return committee.isMajority(
        votes.filterValues(logs -> logs.exists(log -> !log.equals(genesis))).keySet());
  }
}

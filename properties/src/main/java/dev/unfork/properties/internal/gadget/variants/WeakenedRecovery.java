package dev.unfork.properties.internal.gadget.variants;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.impl.gadget.internal.Freezer;
import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.properties.internal.gadget.GadgetProperties;
import java.util.List;

/** Part 2 of Algorithm 2, weakened on purpose. */
final class WeakenedRecovery {
  private WeakenedRecovery() {}

  static List<Mutation> all() {
    return List.of(
        Mutation.weakened(
            "no-lock",
            "a recovering client's ledger is not locked",
            GadgetProperties.SAFETY,
            new Rules() {
              @Override
              public Freezer whileLocked(Freezer freezer, long now) {
                return freezer.expire(now, this);
              }
            }),
        Mutation.weakened(
            "longest-bookmark",
            "the longest bookmark is the genesis, whoever sent it",
            GadgetProperties.GENESIS_KEEPS_CONFIRMED,
            new Rules() {
              @Override
              public boolean isVouchedFor(
                  Log ledger, io.vavr.collection.List<Bookmark> delivered, Committee committee) {
                return true;
              }
            }),
        Mutation.weakened(
            "bookmarks-by-head",
            "bookmarks are counted by head, not by stake",
            GadgetProperties.GENESIS_KEEPS_CONFIRMED,
            new Rules() {
              @Override
              public boolean isVouchedFor(
                  Log ledger, io.vavr.collection.List<Bookmark> delivered, Committee committee) {
                return 2 * delivered.count(b -> ledger.isPrefixOf(b.ledger()))
                    > committee.members().size();
              }
            }),
        Mutation.weakened(
            "pending-dropped",
            "pending transactions are not carried over",
            GadgetProperties.LIVENESS,
            new Rules() {
              @Override
              public io.vavr.collection.Set<Transaction> carriedOver(
                  io.vavr.collection.Set<Transaction> pool, Log bookmark, Log genesis) {
                return pool.take(0);
              }
            }),
        Mutation.weakened(
            "bookmarked-dropped",
            "transactions in a validator's own bookmark are not carried over",
            GadgetProperties.LIVENESS,
            new Rules() {
              @Override
              public io.vavr.collection.Set<Transaction> carriedOver(
                  io.vavr.collection.Set<Transaction> pool, Log bookmark, Log genesis) {
                return Rules.super
                    .carriedOver(pool, bookmark, genesis)
                    .removeAll(bookmark.transactions());
              }
            }));
  }
}

package dev.unfork.properties.internal.protocols.gadget.variants;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.impl.gadget.internal.Freezer;
import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.gadget.monitor.GadgetProperties;
import java.util.List;
import java.util.stream.Stream;

/** Part 2 of Algorithm 2, weakened on purpose. */
final class WeakenedRecovery {
  private WeakenedRecovery() {}

  static List<Variant> all() {
    return Stream.concat(clients().stream(), validators().stream()).toList();
  }

  private static List<Variant> clients() {
    return List.of(
        Variant.weakened(
            "no-lock",
            "a recovering client's ledger is not locked",
            GadgetProperties.SAFETY,
            new Rules() {
              @Override
              public Freezer whileLocked(Freezer freezer, long now) {
                return freezer.expire(now, this);
              }
            }),
        Variant.weakened(
            "short-genesis-wait",
            "a client waits Δ − 1 for votes against a genesis",
            GadgetProperties.SAME_GENESIS,
            new Rules() {
              @Override
              public long genesisWait(int delta) {
                return delta - 1L;
              }
            }),
        Variant.weakened(
            "any-dissent",
            "one vote against a genesis keeps a client locked",
            GadgetProperties.LIVENESS,
            new Rules() {
              @Override
              public boolean isContested(
                  io.vavr.collection.Map<PartyId, io.vavr.collection.List<Log>> votes,
                  Log genesis,
                  Committee committee) {
                return votes.values().flatMap(logs -> logs).exists(log -> !log.equals(genesis));
              }
            }));
  }

  private static List<Variant> validators() {
    return List.of(
        Variant.weakened(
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
        Variant.weakened(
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
        Variant.weakened(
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
        Variant.weakened(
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

package dev.unfork.properties.internal.protocols.gadget.variants;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.gadget.internal.Rules;
import dev.unfork.impl.gadget.internal.Seen;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.gadget.monitor.GadgetProperties;
import java.util.List;
import java.util.stream.Stream;

/** Algorithm 1 and Part 1 of Algorithm 2, weakened on purpose. */
final class WeakenedFreezing {
  private WeakenedFreezing() {}

  static List<Variant> all() {
    return Stream.concat(waits().stream(), checks().stream()).toList();
  }

  private static List<Variant> waits() {
    return List.of(
        Variant.weakened(
            "short-client-wait",
            "a client waits 3Δ − 1",
            GadgetProperties.FOLLOW_THE_LEADER,
            confirmWait(-1)),
        Variant.weakened(
            "long-client-wait", "a client waits 3Δ + 1", GadgetProperties.LIVENESS, confirmWait(1)),
        Variant.weakened(
            "short-freezing-wait",
            "Algorithm 1 waits Δ − 1",
            GadgetProperties.SAFETY,
            freezingWait(-1)),
        Variant.weakened(
            "long-freezing-wait",
            "Algorithm 1 waits Δ + 1",
            GadgetProperties.LIVENESS,
            freezingWait(1)),
        Variant.weakened(
            "short-bookmark-wait",
            "a validator waits Δ − 1",
            GadgetProperties.BOOKMARKS_CONSISTENT,
            new Rules() {
              @Override
              public long bookmarkWait(int delta) {
                return delta - 1L;
              }
            }));
  }

  private static List<Variant> checks() {
    return List.of(
        Variant.weakened(
            "no-client-gossip",
            "clients do not pass witnesses on",
            GadgetProperties.SAFETY,
            new Rules() {
              @Override
              public boolean clientsGossip() {
                return false;
              }
            }),
        Variant.weakened(
            "no-validator-gossip",
            "validators do not pass witnesses on",
            GadgetProperties.FOLLOW_THE_LEADER,
            new Rules() {
              @Override
              public boolean validatorsGossip() {
                return false;
              }
            }),
        Variant.weakened(
            "no-freeze",
            "line 10 does not look for conflicts",
            GadgetProperties.SAFETY,
            new Rules() {
              @Override
              public boolean isClear(Seen seen, Log candidate) {
                return true;
              }
            }),
        Variant.weakened(
            "shrinking-ledger",
            "line 10 does not ask that the ledger has grown",
            GadgetProperties.LEDGERS_GROW,
            new Rules() {
              @Override
              public boolean supersedes(Log candidate, Log ledger) {
                return true;
              }
            }));
  }

  private static Rules confirmWait(int offset) {
    return new Rules() {
      @Override
      public long confirmWait(int delta) {
        return Rules.super.confirmWait(delta) + offset;
      }
    };
  }

  private static Rules freezingWait(int offset) {
    return new Rules() {
      @Override
      public long freezingWait(int delta) {
        return Rules.super.freezingWait(delta) + offset;
      }
    };
  }
}

package dev.unfork.properties.internal.protocols.epoch.variants;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.internal.Requests;
import dev.unfork.impl.epoch.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.epoch.monitor.EpochProperties;
import java.util.List;

/** Figure 1, weakened on purpose. */
final class WeakenedOptimism {
  /** A party goes through its window slot by slot, so this stands for no limit. */
  private static final int FAR = 32;

  private WeakenedOptimism() {}

  static List<Variant> bindings() {
    return List.of(
        Variant.weakened(
            "small-echo-quorum",
            "t + 1 1-bindings are enough to 2-bind",
            EpochProperties.UNIQUE_BINDING,
            new Rules() {
              @Override
              public int echoQuorum(Parameters parameters) {
                return parameters.faults() + 1;
              }
            }),
        Variant.weakened(
            "no-amplification",
            "2-bindings are not amplified",
            EpochProperties.AGREEMENT,
            new Rules() {
              @Override
              public int bindingSupport(Parameters parameters) {
                return Integer.MAX_VALUE;
              }
            }),
        Variant.weakened(
            "small-commit-quorum",
            "t + 1 2-bindings are enough to commit",
            EpochProperties.TOTAL_ORDER,
            new Rules() {
              @Override
              public int commitQuorum(Parameters parameters) {
                return parameters.faults() + 1;
              }
            }),
        Variant.weakened(
            "no-duplicate-filter",
            "a commit does not ask that the request is new",
            EpochProperties.INTEGRITY,
            new Rules() {
              @Override
              public boolean isNew(Requests requests, Transaction request) {
                return true;
              }
            }),
        Variant.weakened(
            "no-window",
            "bindings are not held to the window",
            EpochProperties.WATERMARK_REACHED,
            new Rules() {
              @Override
              public int window(Parameters parameters) {
                return parameters.window() + FAR;
              }
            }),
        Variant.weakened(
            "no-acknowledgment",
            "a delivery does not wait for the last one's acknowledgment",
            EpochProperties.AWAITS_ACKNOWLEDGMENT,
            new Rules() {
              @Override
              public boolean isAcknowledged(Requests requests) {
                return true;
              }
            }));
  }

  static List<Variant> progress() {
    return List.of(
        Variant.weakened(
            "no-buffer-limit",
            "the initiation queue has no limit",
            EpochProperties.EFFICIENCY,
            new Rules() {
              @Override
              public boolean hasRoom(int queued, Parameters parameters) {
                return true;
              }
            }),
        Variant.weakened(
            "no-fairness-threshold",
            "a party 1-binds however long its requests have waited",
            EpochProperties.FAIRNESS,
            new Rules() {
              @Override
              public boolean seemsFair(int committed, int since, Parameters parameters) {
                return true;
              }
            }),
        Variant.weakened(
            "no-round-robin",
            "the leader serves the lowest-numbered party first",
            EpochProperties.STABILITY,
            new Rules() {
              @Override
              public PartyId nextInTurn(int served, io.vavr.collection.List<PartyId> waiting) {
                return waiting.min().get();
              }
            }),
        Variant.weakened(
            "no-timer",
            "the timer is never started",
            EpochProperties.VALIDITY,
            new Rules() {
              @Override
              public boolean wantsProgress(Requests requests) {
                return false;
              }
            }),
        Variant.weakened(
            "no-complaint-amplification",
            "complaints are not amplified",
            EpochProperties.NO_DEADLOCK,
            new Rules() {
              @Override
              public int complaintSupport(Parameters parameters) {
                return Integer.MAX_VALUE;
              }
            }),
        Variant.weakened(
            "hasty-complaint",
            "t complaints are enough to join them",
            EpochProperties.STABILITY,
            new Rules() {
              @Override
              public int complaintSupport(Parameters parameters) {
                return parameters.faults();
              }
            }));
  }
}

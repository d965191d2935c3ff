package dev.unfork.properties.internal.protocols.epoch.variants;

import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.epoch.internal.Requests;
import dev.unfork.impl.epoch.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.epoch.monitor.EpochProperties;
import java.util.List;

/** Figure 2, weakened on purpose. */
final class WeakenedRecovery {
  private WeakenedRecovery() {}

  static List<Variant> watermark() {
    return List.of(
        Variant.weakened(
            "small-strong-set",
            "t signatures make a strong consistent set",
            EpochProperties.WATERMARK_REACHED,
            new Rules() {
              @Override
              public int strongQuorum(Parameters parameters) {
                return parameters.faults();
              }
            }),
        Variant.weakened(
            "small-watermark-proposal",
            "t + 1 statements make a watermark proposal",
            EpochProperties.WATERMARK_COVERS,
            new Rules() {
              @Override
              public int quorum(Question.Topic topic, Parameters parameters) {
                return topic == Question.Topic.WATERMARK
                    ? parameters.faults() + 1
                    : parameters.quorum();
              }
            }),
        Variant.weakened(
            "no-catch-up",
            "a party does not catch up to the watermark",
            EpochProperties.SAME_LOG_ON_ENTRY,
            new Rules() {
              @Override
              public boolean isBehind(int committed, int watermark) {
                return false;
              }
            }),
        Variant.weakened(
            "short-range",
            "Part 2 ends at ŝ + WinSize",
            EpochProperties.TOTAL_ORDER,
            new Rules() {
              @Override
              public int lastInDoubt(int watermark, Parameters parameters) {
                return watermark + parameters.window();
              }
            }));
  }

  static List<Variant> rest() {
    return List.of(
        Variant.weakened(
            "small-weak-set",
            "t + 1 statements make a weak consistent set",
            EpochProperties.TOTAL_ORDER,
            new Rules() {
              @Override
              public int quorum(Question.Topic topic, Parameters parameters) {
                return topic == Question.Topic.BINDING
                    ? parameters.faults() + 1
                    : parameters.quorum();
              }
            }),
        Variant.weakened(
            "early-exit",
            "the exit test of Part 2 lacks s ≥ w",
            EpochProperties.NO_DEADLOCK,
            new Rules() {
              @Override
              public boolean isRepeat(int slot, int committed) {
                return true;
              }
            }),
        Variant.weakened(
            "no-recover-help",
            "nobody sends recover-help",
            EpochProperties.NO_DEADLOCK,
            new Rules() {
              @Override
              public boolean offersHelp() {
                return false;
              }
            }),
        Variant.weakened(
            "no-help-wait",
            "nobody waits for recover-help",
            EpochProperties.EPOCH_DELIVERS,
            new Rules() {
              @Override
              public boolean needsHelp() {
                return false;
              }
            }),
        Variant.weakened(
            "useless-help",
            "any recover-help is taken, even an empty one",
            EpochProperties.EPOCH_DELIVERS,
            new Rules() {
              @Override
              public boolean isHelpful(
                  io.vavr.collection.List<Transaction> offered, Requests requests) {
                return true;
              }
            }),
        Variant.weakened(
            "no-reinitiation",
            "the new leader is not told of the queue",
            EpochProperties.STABILITY,
            new Rules() {
              @Override
              public io.vavr.collection.List<Transaction> reinitiated(Requests requests) {
                return io.vavr.collection.List.empty();
              }
            }));
  }
}

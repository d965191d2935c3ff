package dev.unfork.properties.internal.protocols.wrapper.variants;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.tendermint.internal.Commit;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.internal.Rules;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.protocols.wrapper.monitor.WrapperProperties;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.List;
import java.util.stream.Stream;

/** Each of the wrapper's checks and duties, left out or bent. */
final class WeakenedChecks {
  private WeakenedChecks() {}

  static List<Variant> all() {
    return Stream.concat(inViews().stream(), aroundViews().stream()).toList();
  }

  private static List<Variant> inViews() {
    return List.of(
        Variant.weakened(
            "no-equivocation-test",
            "line 40 does not look for equivocation",
            WrapperProperties.UNIQUE_FINISH,
            new Rules() {
              @Override
              public boolean undisputed(boolean equivocation) {
                return true;
              }
            }),
        Variant.weakened(
            "lock-ignored",
            "condition (viii) is dropped",
            WrapperProperties.UNIQUE_FINISH,
            new Rules() {
              @Override
              public boolean lockAllows(int lockedView, Option<Integer> qcView) {
                return true;
              }
            }),
        Variant.weakened(
            "strict-lock",
            "condition (viii) asks for a QC later than the lock",
            WrapperProperties.RECOVERY_DEADLINE,
            new Rules() {
              @Override
              public boolean lockAllows(int lockedView, Option<Integer> qcView) {
                return qcView.exists(view -> view > lockedView);
              }
            }),
        Variant.weakened(
            "no-reproposal",
            "a leader always proposes afresh",
            WrapperProperties.RECOVERY_DEADLINE,
            new Rules() {
              @Override
              public io.vavr.collection.List<Message.Votes> reproposable(
                  io.vavr.collection.List<Message.Votes> latestQcs) {
                return latestQcs.take(0);
              }
            }),
        Variant.weakened(
            "participants-ignored",
            "condition (v) is dropped",
            WrapperProperties.ROLLBACK_BOUNDED,
            new Rules() {
              @Override
              public Set<PartyId> mustBeHeard(Set<PartyId> participants, Set<PartyId> removed) {
                return participants.take(0);
              }
            }),
        Variant.weakened(
            "any-genesis",
            "condition (vi) is dropped",
            WrapperProperties.GENESIS_EXTENDS,
            new Rules() {
              @Override
              public boolean genesisJustified(Log proposed, Option<Log> majorityLog) {
                return true;
              }
            }));
  }

  private static List<Variant> aroundViews() {
    return List.of(
        Variant.weakened(
            "no-certificate-gossip",
            "certificates are not passed on",
            WrapperProperties.RECOVERY_STARTS_TOGETHER,
            new Rules() {
              @Override
              public boolean gossips(Message message) {
                return !(message instanceof Message.Inner inner
                    && (inner.payload() instanceof Scripted.Certificate
                        || inner.payload() instanceof Commit));
              }
            }),
        Variant.weakened(
            "no-finish-gossip",
            "finish votes are not passed on",
            WrapperProperties.RESTART_TOGETHER,
            new Rules() {
              @Override
              public boolean gossips(Message message) {
                return !(message instanceof Message.FinishVotes);
              }
            }),
        Variant.weakened(
            "no-removal",
            "the guilty stay members",
            WrapperProperties.VIOLATIONS_BOUNDED,
            new Rules() {
              @Override
              public Committee nextMembers(Committee committee, Set<PartyId> removed) {
                return committee;
              }
            }),
        Variant.weakened(
            "no-carry-over",
            "pending transactions are lost at a restart",
            WrapperProperties.LIVENESS,
            new Rules() {
              @Override
              public Seq<Transaction> carriedOver(Seq<Transaction> pooled) {
                return pooled.take(0);
              }
            }),
        Variant.weakened(
            "hearsay-recovery",
            "any genesis message starts a recovery",
            WrapperProperties.CONSISTENT_BELOW_BOUND,
            new Rules() {
              @Override
              public boolean recoveryDue(boolean forked, boolean heardGenesisMessage) {
                return forked || heardGenesisMessage;
              }
            }));
  }
}

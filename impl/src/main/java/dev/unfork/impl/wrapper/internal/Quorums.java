package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Resolution;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;
import java.util.Comparator;

/** Counting among Π_r − F, the processes that a resolution would keep. */
public final class Quorums {
  private Quorums() {}

  /** Whether the party is one of them. */
  public static boolean mayVote(Execution execution, Resolution resolution, PartyId party) {
    return execution.committee().contains(party) && !resolution.removed().contains(party);
  }

  /** Whether the signers hold more than half of their stake. */
  public static boolean isMajority(
      Execution execution, Resolution resolution, Set<PartyId> signers) {
    Committee committee = execution.committee();
    long voters = committee.totalStake() - committee.stakeOf(resolution.removed());
    long votes =
        committee.stakeOf(signers)
            - committee.stakeOf(resolution.removed().filter(signers::contains));
    return votes > voters - votes;
  }

  /** The offered signatures that are genuine, by one of them, and by a signer not yet known. */
  public static Signatures validVotes(
      Execution execution,
      Resolution resolution,
      Digest signed,
      Signatures offered,
      Set<PartyId> known) {
    return offered.filter(
        (signer, signature) ->
            !known.contains(signer)
                && mayVote(execution, resolution, signer)
                && execution.chain().verifier().verifies(signer, signed, signature));
  }

  /** The longest log that genesis messages from a majority of the voters extend, if any does. */
  public static Option<Log> majorityLog(Seq<Message.Genesis> messages, Committee voters) {
    // That log is the common prefix of the messages that extend it, and so of two of them.
    Seq<Log> logs = messages.map(Message.Genesis::log).distinct();
    return logs.flatMap(one -> logs.map(one::commonPrefix))
        .distinct()
        .filter(
            log ->
                voters.isMajority(
                    TreeSet.ofAll(
                        messages.filter(m -> log.isPrefixOf(m.log())).map(m -> m.signer()))))
        .maxBy(Comparator.comparingInt(Log::length));
  }
}

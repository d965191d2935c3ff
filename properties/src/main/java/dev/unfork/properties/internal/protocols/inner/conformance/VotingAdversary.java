package dev.unfork.properties.internal.protocols.inner.conformance;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The faulty members of one run of Tendermint or HotStuff. They make messages of their own keys and
 * of the votes that they overhear, and leave it to the receiver to say whether those are valid. A
 * ballot or a block is the specification's value, and a view counts as a round.
 */
abstract class VotingAdversary {
  final Members members;
  final AccountableProtocol protocol;

  /** The ballots that correct members have signed. */
  final Set<TlaValue> overheard = new LinkedHashSet<>();

  private final Map<TlaValue, Signatures> signatures = new HashMap<>();

  /** A correct member's signature on a ballot for a block. */
  record Signed(TlaValue ballot, Signatures signature) {}

  VotingAdversary(Members members, AccountableProtocol protocol) {
    this.members = members;
    this.protocol = protocol;
  }

  /** What a correct member is to propose. */
  abstract Transaction transactionOf(PartyId member);

  abstract int roundOf(Replica replica);

  abstract int roundOf(TlaValue ballot);

  /** The round on which it is locked, unless it has gone beyond what the specification covers. */
  abstract Optional<Integer> lockOf(Replica replica);

  /** The specification's action that signs a ballot. */
  abstract String actionOf(TlaValue ballot);

  /** What a message signs, if it is a vote for a block. */
  abstract Optional<Signed> read(InnerMessage message);

  /** The block that a message claims to decide. */
  abstract Optional<TlaValue> decidedBy(InnerMessage message);

  /** The ballots of a round that are worth asking for, whether or not the rules allow them. */
  abstract List<TlaValue> ballots(int round);

  abstract InnerMessage vote(TlaValue ballot, Signer signer);

  /** The best messages that there are to make a replica sign a ballot. */
  abstract List<InnerMessage> solicit(TlaValue ballot);

  /** The best messages that there are to end a round with no decision. */
  abstract List<InnerMessage> giveUp(int round);

  /** Each decision that has a correct member's vote. */
  abstract List<InnerMessage> decisions();

  /** Two votes, as a proof of guilt. */
  abstract InnerMessage proof(InnerMessage first, InnerMessage second);

  /** Lets all correct replicas time out into a round, from the one before it or from the start. */
  abstract Map<PartyId, Voter> enter(int round, Map<PartyId, Voter> voters);

  /** Takes note of what a correct member has sent. */
  void overhear(InnerMessage message) {
    read(message)
        .ifPresent(
            vote -> {
              overheard.add(vote.ballot());
              signatures.put(vote.ballot(), signaturesOn(vote.ballot()).and(vote.signature()));
            });
  }

  /** All that there can be, which may be no quorum. */
  final Signatures signaturesOn(TlaValue ballot) {
    return signatures.computeIfAbsent(
        ballot,
        unsigned ->
            members.faultyKeys().stream()
                .flatMap(key -> read(vote(ballot, key)).stream())
                .map(Signed::signature)
                .reduce(Signatures.none(), Signatures::and));
  }

  final Voter start(PartyId member) {
    Replica replica = protocol.start(members.execution(), members.keys().signer(member));
    return new Voter(replica.submit(transactionOf(member)), io.vavr.collection.List.empty());
  }

  /** The ballots for blocks among these messages. */
  final List<TlaValue> ballotsIn(List<InnerMessage> messages) {
    return messages.stream()
        .flatMap(message -> read(message).stream())
        .map(Signed::ballot)
        .toList();
  }

  /** A vote as module ShownVotes shows it. */
  final TlaValue.Struct step(PartyId by, TlaValue ballot, int votes, Optional<Integer> lock) {
    TlaValue locks = TlaValue.set(lock.stream().toList(), TlaValue::of);
    return struct("ballot", ballot)
        .with("action", actionOf(ballot))
        .with("by", by.number())
        .with("state", struct("lock", locks).with("votes", votes));
  }
}

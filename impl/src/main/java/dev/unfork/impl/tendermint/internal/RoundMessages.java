package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.internal.Quorum;
import io.vavr.collection.List;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;
import io.vavr.control.Option;

/** The first proposal, and each member's first votes, of a round that the replica has entered. */
record RoundMessages(
    Option<BlockProposal> proposal,
    SortedMap<PartyId, Vote> prevotes,
    SortedMap<PartyId, Vote> precommits) {
  static final RoundMessages EMPTY =
      new RoundMessages(Option.none(), TreeMap.empty(), TreeMap.empty());

  RoundMessages with(BlockProposal added) {
    return new RoundMessages(proposal.orElse(Option.some(added)), prevotes, precommits);
  }

  RoundMessages with(Vote vote) {
    if (votes(vote.ballot().kind()).containsKey(vote.signer())) {
      return this;
    }
    return vote.ballot().kind() == Ballot.Kind.PREVOTE
        ? new RoundMessages(proposal, prevotes.put(vote.signer(), vote), precommits)
        : new RoundMessages(proposal, prevotes, precommits.put(vote.signer(), vote));
  }

  /** With those of the others that are first. */
  RoundMessages withAll(RoundMessages others) {
    return new RoundMessages(
        proposal.orElse(others.proposal),
        prevotes.merge(others.prevotes),
        precommits.merge(others.precommits));
  }

  SortedMap<PartyId, Vote> votes(Ballot.Kind kind) {
    return kind == Ballot.Kind.PREVOTE ? prevotes : precommits;
  }

  List<Vote> votesBy(PartyId signer) {
    return prevotes.get(signer).toList().appendAll(precommits.get(signer));
  }

  /** The signatures on this very ballot, if they make a quorum. */
  Option<Signatures> quorumFor(Ballot ballot, Execution execution) {
    SortedMap<PartyId, Vote> matching =
        votes(ballot.kind()).filterValues(v -> v.ballot().equals(ballot));
    return Option.when(
        Quorum.isHeldBy(matching.keySet(), execution),
        () -> Signatures.of(matching.mapValues(Vote::signature)));
  }
}

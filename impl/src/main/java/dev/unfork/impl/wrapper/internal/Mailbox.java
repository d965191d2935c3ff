package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.impl.wrapper.internal.voting.Quorums;
import dev.unfork.impl.wrapper.internal.voting.Signable;
import io.vavr.collection.List;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * The recovery messages of one execution that a process holds: all authentic, and each kind in the
 * order of arrival.
 *
 * @param leaders the leaders of views 1, 2 and so on
 */
public record Mailbox(
    Execution execution,
    Vector<PartyId> leaders,
    SortedMap<PartyId, Vector<Message.Genesis>> genesis,
    SortedMap<Integer, Vector<Proposal>> proposals,
    SortedMap<Integer, Tallies<Proposal>> votes,
    Tallies<Resolution> finishVotes) {
  /**
   * How many different things a signer is heard on where a correct one says one: genesis messages,
   * proposals or votes for a view, finish votes. Two would do to show equivocation.
   */
  public static final int QUOTA = 4;

  static Mailbox empty(Execution execution, Vector<PartyId> leaders) {
    return new Mailbox(
        execution, leaders, TreeMap.empty(), TreeMap.empty(), TreeMap.empty(), Tallies.empty());
  }

  /** Condition (vii). */
  boolean leads(PartyId party, int view) {
    return view >= 1 && view <= leaders.size() && leaders.get(view - 1).equals(party);
  }

  Vector<Proposal> proposalsOf(int view) {
    return proposals.getOrElse(view, Vector.empty());
  }

  Tallies<Proposal> votesOf(int view) {
    return votes.getOrElse(view, Tallies.empty());
  }

  boolean equivocation(int view) {
    return proposalsOf(view).size() > 1;
  }

  /** Whether the message is signed by a member, and says something new. */
  boolean isNews(Message.Genesis message) {
    return execution.committee().contains(message.signer())
        && !genesisOf(message.signer()).exists(held -> held.log().equals(message.log()))
        && message.isAuthentic(execution.chain());
  }

  boolean holds(Proposal proposal) {
    return proposalsOf(proposal.view()).exists(held -> held.digest().equals(proposal.digest()));
  }

  boolean isFromLeader(Proposal proposal) {
    return leads(proposal.signer(), proposal.view())
        && (proposalsOf(proposal.view()).contains(proposal)
            || proposal.isAuthentic(execution.chain()));
  }

  // Each of the following gives nothing when the message is over quota.

  Option<Mailbox> add(Message.Genesis message) {
    return append(genesis, message.signer(), message)
        .map(more -> new Mailbox(execution, leaders, more, proposals, votes, finishVotes));
  }

  Option<Mailbox> add(Proposal proposal) {
    return append(proposals, proposal.view(), proposal)
        .map(more -> new Mailbox(execution, leaders, genesis, more, votes, finishVotes));
  }

  Option<Mailbox> add(Message.Votes offered) {
    Proposal proposal = offered.proposal();
    Digest signed = Signable.VOTE.on(execution.chain(), proposal.execution(), proposal.digest());
    return tally(
            votesOf(proposal.view()), proposal, proposal.resolution(), signed, offered.signatures())
        .map(
            tallies ->
                tallies.all().isEmpty()
                    ? this
                    : withVotes(votes.put(proposal.view(), tallies), finishVotes));
  }

  Option<Mailbox> add(Message.FinishVotes offered) {
    Resolution resolution = offered.resolution();
    Digest signed =
        Signable.FINISH_VOTE.on(execution.chain(), resolution.execution(), resolution.digest());
    return tally(finishVotes, resolution, resolution, signed, offered.signatures())
        .map(tallies -> withVotes(votes, tallies));
  }

  /** The tallies that have grown since {@link #passedOn}, each as one message. */
  List<Message> grownTallies() {
    if (votes.isEmpty() && finishVotes.all().isEmpty()) {
      return List.empty();
    }
    return List.<Message>ofAll(
            votes
                .values()
                .flatMap(Tallies::grown)
                .map(t -> new Message.Votes(t.subject(), t.signatures())))
        .appendAll(
            finishVotes.grown().map(t -> new Message.FinishVotes(t.subject(), t.signatures())));
  }

  Mailbox passedOn() {
    return withVotes(votes.mapValues(Tallies::passedOn), finishVotes.passedOn());
  }

  private static <K, M> Option<SortedMap<K, Vector<M>>> append(
      SortedMap<K, Vector<M>> all, K key, M message) {
    Vector<M> held = all.getOrElse(key, Vector.empty());
    return Option.when(held.size() < QUOTA, () -> all.put(key, held.append(message)));
  }

  private <T> Option<Tallies<T>> tally(
      Tallies<T> tallies, T subject, Resolution resolution, Digest signed, Signatures offered) {
    Signatures added =
        Quorums.validVotes(
            execution, resolution.removed(), signed, offered, tallies.signersOf(signed));
    return added.signers().isEmpty() ? Option.some(tallies) : tallies.add(subject, signed, added);
  }

  private Vector<Message.Genesis> genesisOf(PartyId signer) {
    return genesis.getOrElse(signer, Vector.empty());
  }

  private Mailbox withVotes(
      SortedMap<Integer, Tallies<Proposal>> newVotes, Tallies<Resolution> newFinishVotes) {
    return new Mailbox(execution, leaders, genesis, proposals, newVotes, newFinishVotes);
  }
}

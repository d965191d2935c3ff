package dev.unfork.impl.wrapper;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.wrapper.internal.voting.Quorums;
import dev.unfork.impl.wrapper.internal.voting.Removal;
import dev.unfork.impl.wrapper.internal.voting.Signable;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;

/**
 * Algorithm 2, the function F: the log that a set of messages makes final. It needs no clock and no
 * key, so a client can check finality with it. Its memory grows with what it is given.
 *
 * <p>The order of the messages does not matter, with one exception. Of three or more conflicting
 * certificates the inner protocol may compare only two; guilt that shows elsewhere then needs the
 * proofs that the processes gossip.
 */
public final class Finality {
  private final AccountableProtocol inner;
  private final Execution execution;
  private final Ledger ledger;
  private final Map<Resolution, SortedSet<PartyId>> finishVoters;
  private final List<Message> later;
  private final Option<Tuple2<Resolution, Finality>> next;

  private Finality(
      AccountableProtocol inner,
      Execution execution,
      Ledger ledger,
      Map<Resolution, SortedSet<PartyId>> finishVoters,
      List<Message> later,
      Option<Tuple2<Resolution, Finality>> next) {
    this.inner = inner;
    this.execution = execution;
    this.ledger = ledger;
    this.finishVoters = finishVoters;
    this.later = later;
    this.next = next;
  }

  static Finality start(AccountableProtocol inner, Execution execution) {
    return new Finality(
        inner, execution, inner.ledger(execution), HashMap.empty(), List.empty(), Option.none());
  }

  /** F of the messages so far. */
  public Log log() {
    if (!ledger.forked()) {
      return ledger.finalized(); // lines 12-14
    }
    return next.isEmpty() ? execution.genesis() : next.get()._2().log(); // lines 15-19
  }

  /** Adds messages. */
  public Finality withAll(Iterable<? extends Message> messages) {
    Finality all = this;
    for (Message message : messages) {
      all = all.with(message);
    }
    return all;
  }

  /** Adds a message. One that is forged, malformed or irrelevant changes nothing. */
  public Finality with(Message message) {
    boolean relevant = message instanceof Message.Inner || message instanceof Message.FinishVotes;
    if (!relevant || message.execution() < execution.number()) {
      return this;
    }
    if (message.execution() > execution.number()) {
      return new Finality(
          inner,
          execution,
          ledger,
          finishVoters,
          later.prepend(message),
          next.map(settled -> settled.map2(rest -> rest.with(message))));
    }
    if (message instanceof Message.Inner wrapped) {
      Ledger known = handIn(ledger, wrapped.payload());
      return known.equals(ledger) ? this : resolve(known, finishVoters);
    }
    return withFinishVotes((Message.FinishVotes) message);
  }

  /** Also takes in the proofs of guilt that follow from the message. */
  private static Ledger handIn(Ledger ledger, InnerMessage payload) {
    Reaction<Ledger> reaction = ledger.receive(payload);
    return reaction.broadcast().remove(payload).foldLeft(reaction.next(), Finality::handIn);
  }

  private Finality withFinishVotes(Message.FinishVotes votes) {
    Resolution resolution = votes.resolution();
    SortedSet<PartyId> known = finishVoters.getOrElse(resolution, TreeSet.empty());
    Digest signed =
        Signable.FINISH_VOTE.on(execution.chain(), resolution.execution(), resolution.digest());
    Signatures added =
        Quorums.validVotes(execution, resolution.removed(), signed, votes.signatures(), known);
    return added.signers().isEmpty()
        ? this
        : resolve(ledger, finishVoters.put(resolution, known.addAll(added.signers())));
  }

  /** Lines 15 and 17: only a unique resolution with a valid finish-QC leads on. */
  private Finality resolve(Ledger known, Map<Resolution, SortedSet<PartyId>> voters) {
    Set<Resolution> finished =
        voters
            .filter(
                (resolution, signers) ->
                    Quorums.isMajority(execution, resolution.removed(), signers)
                        && Removal.of(execution, known, resolution.removed()).isJustified())
            .keySet();
    Option<Tuple2<Resolution, Finality>> following =
        finished.singleOption().map(resolution -> Tuple.of(resolution, after(resolution)));
    return new Finality(inner, execution, known, voters, later, following);
  }

  private Finality after(Resolution resolution) {
    if (next.exists(settled -> settled._1().equals(resolution))) {
      return next.get()._2();
    }
    Committee remaining = execution.committee().without(resolution.removed());
    return start(inner, execution.next(remaining, resolution.genesis())).withAll(later);
  }
}

package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.agreement.internal.MvbaRules;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.epoch.Parameters;
import dev.unfork.impl.epoch.Question;
import io.vavr.collection.List;

/**
 * The rules that variants replace, named as in module EpochRules, and those of the agreement. The
 * defaults are the right ones.
 */
public interface Rules extends MvbaRules {
  /** The rules as they should be. */
  Rules RIGHT = new Rules() {};

  /** The paper initiates in the optimistic phase only, and then Theorem 9 fails. */
  default boolean fillsQueue(Phase phase) {
    return true;
  }

  /** Figure 1, "Initiate". */
  default boolean hasRoom(int queued, Parameters parameters) {
    return queued < parameters.buffer();
  }

  /** How many sequence numbers from w on a party acts on. */
  default int window(Parameters parameters) {
    return parameters.window();
  }

  /** Section 6: the first of the waiting parties after the one that was served last. */
  default PartyId nextInTurn(int served, List<PartyId> waiting) {
    return waiting.filter(party -> party.number() > served).min().orElse(waiting.min()).get();
  }

  /** Figure 1, "1-bind": whether a request initiated at {@code since} may still be passed over. */
  default boolean seemsFair(int committed, int since, Parameters parameters) {
    return committed - since <= parameters.threshold();
  }

  /** Figure 1, "2-bind". */
  default int echoQuorum(Parameters parameters) {
    return parameters.quorum();
  }

  /** Figure 1, "Amplify a 2-binding". */
  default int bindingSupport(Parameters parameters) {
    return parameters.faults() + 1;
  }

  /** Figure 1, "Commit". */
  default int commitQuorum(Parameters parameters) {
    return parameters.quorum();
  }

  /** Figure 1, "Commit": m ∉ D. */
  default boolean isNew(Requests requests, Transaction request) {
    return !requests.delivered().contains(request);
  }

  /** acnt ≥ |D|, before each delivery. */
  default boolean isAcknowledged(Requests requests) {
    return requests.owed() == 0;
  }

  /** Figure 1, "Start timer". */
  default boolean wantsProgress(Requests requests) {
    return !requests.queue().isEmpty() && requests.owed() == 0;
  }

  /** Figure 1, "Amplify complaint". */
  default int complaintSupport(Parameters parameters) {
    return parameters.faults() + 1;
  }

  /** The size of a strong consistent set. */
  default int strongQuorum(Parameters parameters) {
    return parameters.faults() + 1;
  }

  /** The size of what is agreed on. */
  default int quorum(Question.Topic topic, Parameters parameters) {
    return parameters.quorum();
  }

  /** Figure 2, the loop of Part 1. */
  default boolean isBehind(int committed, int watermark) {
    return committed <= watermark;
  }

  /** Where Part 2 starts. The paper has ŝ + 1, even if that is negative. */
  default int firstInDoubt(int watermark) {
    return Math.max(watermark + 1, 0);
  }

  /** Where it ends. */
  default int lastInDoubt(int watermark, Parameters parameters) {
    return watermark + 2 * parameters.window();
  }

  /** Part 2: whether a request that has been delivered is one that the leader bound twice. */
  default boolean isRepeat(int slot, int committed) {
    return slot >= committed;
  }

  /** Part 3, in an epoch with no delivery yet: whether a party shares its queue. */
  default boolean offersHelp() {
    return true;
  }

  /** The same: whether one with an empty queue waits for that. */
  default boolean needsHelp() {
    return true;
  }

  /** Part 3: whether delivering these would be progress. */
  default boolean isHelpful(List<Transaction> offered, Requests requests) {
    return !offered.isEmpty() && !offered.exists(requests.delivered()::contains);
  }

  /** "Start New Epoch": what the new leader is told of. */
  default List<Transaction> reinitiated(Requests requests) {
    return requests.queued();
  }
}

package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.inner.internal.Quorum;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Supplier;

/**
 * HotStuff's rules, as in section 5.2 of Gong, Camilo, Nayak, Lewis-Pye and Kate, "Recover from
 * Excessive Faults in Partially-Synchronous BFT SMR". Each gives nothing when it is not due.
 */
record Phases(HotStuffReplica replica, Tenure tenure) {
  /** Follows the first rule that is due until none is. Messages go before the timer. */
  static Reaction<Tenure> settle(HotStuffReplica replica) {
    Reaction<Tenure> all = Reaction.silent(replica.tenure());
    Option<Reaction<Tenure>> step = new Phases(replica, all.next()).firstDue();
    while (step.isDefined()) {
      all = new Reaction<>(step.get().next(), all.broadcast().appendAll(step.get().broadcast()));
      step = new Phases(replica, all.next()).firstDue();
    }
    return all;
  }

  private Option<Reaction<Tenure>> firstDue() {
    return joinWishes()
        .orElse(this::enterView)
        .orElse(this::propose)
        .orElse(this::certify)
        .orElse(this::prepare)
        .orElse(this::preCommit)
        .orElse(this::commit)
        .orElse(this::runTimer);
  }

  /** The pacemaker: f + 1 NewViews are joined, so all enter a view within 2Δ of the first. */
  private Option<Reaction<Tenure>> joinWishes() {
    return inbox()
        .wishedBy(members -> Quorum.includesCorrect(members, execution()), tenure.left())
        .map(this::leaveFor);
  }

  /** Algorithm 5, lines 13 and 54. A QC shows that its view has begun. */
  private Option<Reaction<Tenure>> enterView() {
    int wished =
        inbox()
            .wishedBy(members -> Quorum.isHeldBy(members, execution()), tenure.view())
            .getOrElse(0);
    int later =
        Math.max(
            wished, Math.max(Prepared.viewOf(decided()) + 1, Prepared.viewOf(inbox().highest())));
    return Option.when(later > tenure.view(), () -> Reaction.silent(tenure.enter(later)));
  }

  /** Lines 14-16. */
  private Option<Reaction<Tenure>> propose() {
    if (tenure.lead().isDefined()
        || replica.mempool().pending().isEmpty()
        || !Pacemaker.leader(execution(), tenure.view()).equals(replica.self().id())) {
      return Option.none();
    }
    Option<Prepared> parent = rules().parent(inbox().highest(), decided());
    Block block =
        Block.on(
            parent,
            execution(),
            tenure.view(),
            replica.mempool().fill(Prepared.logOf(parent, execution())));
    Tenure.Lead lead =
        new Tenure.Lead(
            block, parent, Option.none(), Option.some(Ballot.Phase.PREPARE), Signatures.none());
    return Option.some(
        send(tenure.with(lead), Prepare.sign(execution(), block, parent, replica.self())));
  }

  /** Lines 24-27, 36-39 and 48-50. */
  private Option<Reaction<Tenure>> certify() {
    return tenure
        .lead()
        .filter(
            lead ->
                lead.phase().isDefined() && Quorum.isHeldBy(lead.votes().signers(), execution()))
        .map(
            lead -> {
              Prepared prepared =
                  lead.prepared()
                      .getOrElse(() -> new Prepared(lead.block(), lead.votes(), lead.parent()));
              return switch (lead.phase().get()) {
                case PREPARE ->
                    send(
                        tenure.with(lead.next(prepared, Option.some(Ballot.Phase.PRE_COMMIT))),
                        Call.sign(execution(), prepared, Option.none(), replica.self()));
                case PRE_COMMIT ->
                    send(
                        tenure.with(lead.next(prepared, Option.some(Ballot.Phase.COMMIT))),
                        Call.sign(
                            execution(), prepared, Option.some(lead.votes()), replica.self()));
                case COMMIT ->
                    send(
                        tenure.with(lead.next(prepared, Option.none())),
                        new Decide(prepared, lead.votes()));
              };
            });
  }

  /** Lines 18-20. */
  private Option<Reaction<Tenure>> prepare() {
    return vote(
        Ballot.Phase.PREPARE,
        () ->
            inbox()
                .proposals()
                .get(Pacemaker.leader(execution(), tenure.view()))
                .filter(
                    block ->
                        block.view() == tenure.view()
                            && rules().lockAllows(tenure.lockedView(), block.parentView())
                            && replica.mempool().accepts(block.log(), execution().chain())));
  }

  /** Lines 29-32. */
  private Option<Reaction<Tenure>> preCommit() {
    return vote(Ballot.Phase.PRE_COMMIT, () -> inbox().called());
  }

  /** Lines 41-44. */
  private Option<Reaction<Tenure>> commit() {
    return vote(Ballot.Phase.COMMIT, () -> inbox().locked());
  }

  /** Algorithm 6, lines 7-8. The timer runs only while there is something to decide. */
  private Option<Reaction<Tenure>> runTimer() {
    if (replica.mempool().pending().isEmpty() || tenure.left() > tenure.view()) {
      return Option.none();
    }
    return tenure.deadline().isEmpty()
        ? Option.some(Reaction.silent(tenure.until(replica.now() + replica.pacemaker().timeout())))
        : Option.when(
            tenure.deadline().get() <= replica.now() && tenure.view() < Integer.MAX_VALUE,
            () -> leaveFor(tenure.view() + 1));
  }

  private Option<Reaction<Tenure>> vote(Ballot.Phase phase, Supplier<Option<Block>> candidate) {
    return (tenure.mayVote(phase) ? candidate.get() : Option.<Block>none())
        .filter(block -> block.view() == tenure.view())
        .map(
            block ->
                send(
                    tenure.vote(phase), Ballot.of(phase, block).sign(execution(), replica.self())));
  }

  private Reaction<Tenure> leaveFor(int view) {
    return send(
        tenure.leaveFor(view), NewView.sign(execution(), view, inbox().highest(), replica.self()));
  }

  private static Reaction<Tenure> send(Tenure next, InnerMessage message) {
    return new Reaction<>(next, List.of(message));
  }

  private Option<Prepared> decided() {
    return replica.ledger().tip().map(Decide::prepared);
  }

  private VotingRules rules() {
    return replica.pacemaker().rules();
  }

  private Inbox inbox() {
    return replica.inbox();
  }

  private Execution execution() {
    return replica.execution();
  }
}

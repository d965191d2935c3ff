package dev.unfork.impl.hotstuff.internal;

import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.inner.internal.Quorum;
import dev.unfork.impl.internal.Fixpoint;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Supplier;

/**
 * HotStuff's rules, as in section 5.2 of Gong, Camilo, Nayak, Lewis-Pye and Kate, "Recover from
 * Excessive Faults in Partially-Synchronous BFT SMR". Each gives nothing when it is not due.
 */
record Phases(HotStuffReplica replica, ViewState state, List<InnerMessage> sent) {
  /** Follows the first rule that is due until none is. Messages go before the timer. */
  static Reaction<ViewState> settle(HotStuffReplica replica) {
    Phases done = Fixpoint.of(new Phases(replica, replica.state(), List.empty()), Phases::firstDue);
    return new Reaction<>(done.state, done.sent);
  }

  private Option<Phases> firstDue() {
    return joinNewViews()
        .orElse(this::enterView)
        .orElse(this::propose)
        .orElse(this::certify)
        .orElse(this::prepare)
        .orElse(this::preCommit)
        .orElse(this::commit)
        .orElse(this::runTimer);
  }

  /**
   * The pacemaker: f + 1 NewViews are joined, so all enter a view within 2Δ of the first. Past the
   * bound these may all be faulty, so it takes a quorum to go further than the next view.
   */
  private Option<Phases> joinNewViews() {
    return inbox()
        .viewRequestedBy(
            members -> Quorum.includesCorrect(members, execution()),
            state.left(),
            state.view() + 1L)
        .toList()
        .appendAll(requestedByQuorum(state.left()))
        .max()
        .map(this::leaveFor);
  }

  /** Algorithm 5, lines 13 and 54. A QC shows that its view has begun. */
  private Option<Phases> enterView() {
    int later = Math.max(requestedByQuorum(state.view()).getOrElse(0), certifiedView());
    return Option.when(later > state.view(), () -> with(state.enter(later)));
  }

  /** Lines 14-16. */
  private Option<Phases> propose() {
    if (state.lead().isDefined()
        || replica.mempool().pending().isEmpty()
        || !HotStuffProtocol.leader(execution(), state.view()).equals(replica.self().id())) {
      return Option.none();
    }
    Option<Prepared> parent = rules().parent(inbox().highest(), decided());
    // A faulty quorum can make a QC in this view without its leader, and no block can follow that
    // one.
    if (Prepared.viewOf(parent) >= state.view()) {
      return Option.none();
    }
    Block block =
        Block.on(
            parent,
            execution(),
            state.view(),
            replica.mempool().fill(Prepared.logOf(parent, execution())));
    ViewState.LeaderState lead =
        new ViewState.LeaderState(
            block, parent, Option.none(), Option.some(Ballot.Phase.PREPARE), Signatures.none());
    return Option.some(
        send(state.with(lead), Prepare.sign(execution(), block, parent, replica.self())));
  }

  /** Lines 24-27, 36-39 and 48-50. */
  private Option<Phases> certify() {
    return state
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
                        state.with(lead.next(prepared, Option.some(Ballot.Phase.PRE_COMMIT))),
                        QcMessage.sign(execution(), prepared, Option.none(), replica.self()));
                case PRE_COMMIT ->
                    send(
                        state.with(lead.next(prepared, Option.some(Ballot.Phase.COMMIT))),
                        QcMessage.sign(
                            execution(), prepared, Option.some(lead.votes()), replica.self()));
                case COMMIT ->
                    send(
                        state.with(lead.next(prepared, Option.none())),
                        new Decide(prepared, lead.votes()));
              };
            });
  }

  /** Lines 18-20. */
  private Option<Phases> prepare() {
    return vote(
        Ballot.Phase.PREPARE,
        () ->
            inbox()
                .proposals()
                .get(HotStuffProtocol.leader(execution(), state.view()))
                .filter(
                    block ->
                        block.view() == state.view()
                            && rules().lockAllows(state.lockedView(), block.parentView())
                            && replica.mempool().accepts(block.log(), execution().chain())));
  }

  /** Lines 29-32. */
  private Option<Phases> preCommit() {
    return vote(Ballot.Phase.PRE_COMMIT, () -> inbox().preCommitted());
  }

  /** Lines 41-44. */
  private Option<Phases> commit() {
    return vote(Ballot.Phase.COMMIT, () -> inbox().locked());
  }

  /** Algorithm 6, lines 7-8. The timer runs only while there is something to decide. */
  private Option<Phases> runTimer() {
    if (replica.mempool().pending().isEmpty() || state.left() > state.view()) {
      return Option.none();
    }
    return state.deadline().isEmpty()
        ? Option.some(with(state.until(replica.now() + replica.protocol().timeout())))
        : Option.when(
            state.deadline().get() <= replica.now() && state.view() < Integer.MAX_VALUE,
            () -> leaveFor(state.view() + 1));
  }

  private Option<Phases> vote(Ballot.Phase phase, Supplier<Option<Block>> candidate) {
    return (state.mayVote(phase) ? candidate.get() : Option.<Block>none())
        .filter(block -> block.view() == state.view())
        .map(
            block ->
                send(state.vote(phase), Ballot.of(phase, block).sign(execution(), replica.self())));
  }

  /**
   * Whoever is behind can join a NewView only from the view before it. So unless a QC takes them
   * there, the NewViews that took this replica there go first.
   */
  private Phases leaveFor(int view) {
    List<NewView> grounds =
        view - 1 == state.view() && certifiedView() < state.view()
            ? inbox()
                .newViewsFrom(state.view())
                .filter(newView -> !newView.signer().equals(replica.self().id()))
            : List.empty();
    return new Phases(replica, state, sent.appendAll(grounds))
        .send(
            state.leaveFor(view),
            NewView.sign(execution(), view, inbox().highest(), replica.self()));
  }

  private Option<Integer> requestedByQuorum(int above) {
    return inbox()
        .viewRequestedBy(
            members -> Quorum.isHeldBy(members, execution()), above, Integer.MAX_VALUE);
  }

  /** The latest view that a QC shows to have begun. */
  private int certifiedView() {
    return Math.max(Prepared.viewOf(decided()) + 1, Prepared.viewOf(inbox().highest()));
  }

  private Phases send(ViewState next, InnerMessage message) {
    return new Phases(replica, next, sent.append(message));
  }

  private Phases with(ViewState next) {
    return new Phases(replica, next, sent);
  }

  private Option<Prepared> decided() {
    return replica.ledger().tip().map(Decide::prepared);
  }

  private VotingRules rules() {
    return replica.protocol().rules();
  }

  private Inbox inbox() {
    return replica.inbox();
  }

  private Execution execution() {
    return replica.execution();
  }
}

package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.internal.Fixpoint;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Queue;
import io.vavr.control.Option;

/**
 * Sync HotStuff's rules, as in its steady-state and view-change protocols. Each gives nothing when
 * it is not due.
 */
record Steps(Member member) {
  /**
   * Follows the first rule that is due until none is. Quitting comes before any commit, and so does
   * a blame, which may complete a majority.
   */
  static Member settle(Member start) {
    return Fixpoint.of(start, member -> new Steps(member).firstDue());
  }

  private Option<Member> firstDue() {
    return state().leaves().isDefined()
        ? enter()
        : quit().orElse(this::vote).orElse(this::blame).orElse(this::commit).orElse(this::propose);
  }

  /** Steady state, step 1, and view change, step iii. */
  private Option<Member> propose() {
    int view = state().view();
    if (!SyncHotStuffProtocol.leader(instance().committee(), view).equals(member.self().id())) {
      return Option.none();
    }
    return nextLog()
        .map(log -> Proposal.sign(instance(), view, log, store().highest(), member.self()))
        .map(
            proposal ->
                member.with(state().proposing(proposal)).with(store().fileProposal(proposal)));
  }

  private Option<Log> nextLog() {
    Certificate highest = store().highest();
    Option<Proposal> last = state().proposed();
    if (last.isEmpty() && state().view() > 1) {
      return Option.when(
          member.now() >= state().entered() + member.protocol().newViewWait(), highest.log());
    }
    if (highest.view() != state().view()
        || last.exists(proposal -> !proposal.log().equals(highest.log()))) {
      return Option.none();
    }
    return Option.some(store().backlog().pool().fill(highest.log()))
        .filter(log -> !log.isPrefixOf(store().backlog().witnessed()))
        .filter(log -> !last.exists(proposal -> proposal.isSteady() && proposal.log().equals(log)));
  }

  /** Steady state, step 2, and view change, step iv. */
  private Option<Member> vote() {
    List<Proposal> proposals = messages().proposals();
    int considered = state().considered();
    if (considered == proposals.size()) {
      return Option.none();
    }
    Proposal proposal = proposals.get(proposals.size() - considered - 1);
    boolean votes =
        proposal.isSteady()
            || member.protocol().rules().lockAllows(state().lock(), proposal.parent());
    long due = member.now() + member.protocol().rules().commitWait(member.protocol().delta());
    Queue<Tuple2<Log, Long>> timers =
        votes && proposal.isSteady()
            ? state().commitTimers().enqueue(Tuple.of(proposal.log(), due))
            : state().commitTimers();
    Member next = member.with(state().withTimers(considered + 1, timers));
    return Option.some(
        votes
            ? next.sending(
                new ViewMessage.Vote(
                    proposal, sign(Statement.vote(proposal.view(), proposal.log()))))
            : next);
  }

  /** Steady state, step 3. */
  private Option<Member> commit() {
    Queue<Tuple2<Log, Long>> timers = state().commitTimers();
    return timers
        .headOption()
        .filter(timer -> timer._2() <= member.now())
        .map(
            timer ->
                member
                    .with(state().withTimers(state().considered(), timers.tail()))
                    .sending(new SignedCommit(timer._1(), sign(Statement.commit(timer._1())))));
  }

  /** View change, step i. It counts from a transaction, so that an idle leader need not propose. */
  private Option<Member> blame() {
    return store()
        .backlog()
        .waitingSince()
        .filter(
            oldest ->
                !state().blamed()
                    && member.now()
                        >= Math.max(oldest, state().entered()) + member.protocol().blameTimeout())
        .map(
            oldest ->
                member
                    .with(state().blaming())
                    .sending(
                        new ViewMessage.Blame(
                            state().view(), sign(Statement.blame(state().view())))));
  }

  /** View change, step i. */
  private Option<Member> quit() {
    Signatures blames = messages().blames();
    return Option.<ViewMessage>narrow(messages().equivocation())
        .orElse(
            () ->
                Option.when(
                    store().isMajority(blames),
                    () -> new ViewMessage.Blame(state().view(), blames)))
        .map(
            reason ->
                member
                    .with(state().quitting(member.now() + member.protocol().statusWait()))
                    .posting(reason));
  }

  /** View change, step ii. */
  private Option<Member> enter() {
    int view = state().view() + 1;
    Certificate lock = store().highest();
    return state()
        .leaves()
        .filter(round -> round <= member.now())
        .map(
            round ->
                member
                    .with(ViewState.enter(view, member.now(), lock))
                    .with(store().enter(view))
                    .posting(lock));
  }

  private Signatures sign(Statement statement) {
    return statement.sign(instance(), member.self());
  }

  private ViewMessages messages() {
    return store().of(state().view());
  }

  private Instance instance() {
    return store().execution().instance();
  }

  private MessageStore store() {
    return member.store();
  }

  private ViewState state() {
    return member.state();
  }
}

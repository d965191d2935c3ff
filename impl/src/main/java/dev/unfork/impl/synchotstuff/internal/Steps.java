package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Instance;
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
  /** Follows the first rule that is due until none is. Quitting comes before any commit. */
  static Member settle(Member start) {
    Member member = start;
    Option<Member> next = new Steps(member).firstDue();
    while (next.isDefined()) {
      member = next.get();
      next = new Steps(member).firstDue();
    }
    return member;
  }

  private Option<Member> firstDue() {
    return tenure().leaves().isDefined()
        ? enter()
        : quit().orElse(this::vote).orElse(this::commit).orElse(this::propose).orElse(this::blame);
  }

  /** Steady state, step 1, and view change, step iii. */
  private Option<Member> propose() {
    int view = tenure().view();
    if (!Views.leader(instance().committee(), view).equals(member.self().id())) {
      return Option.none();
    }
    return nextLog()
        .map(log -> Proposal.sign(instance(), view, log, archive().highest(), member.self()))
        .map(
            proposal ->
                member.with(tenure().proposing(proposal)).with(archive().fileProposal(proposal)));
  }

  private Option<Log> nextLog() {
    Certificate highest = archive().highest();
    Option<Proposal> last = tenure().proposed();
    if (last.isEmpty() && tenure().view() > 1) {
      return Option.when(
          member.now() >= tenure().entered() + member.views().newViewWait(), highest.log());
    }
    if (highest.view() != tenure().view()
        || last.exists(proposal -> !proposal.log().equals(highest.log()))) {
      return Option.none();
    }
    return Option.some(archive().backlog().completing(highest.log()))
        .filter(log -> !log.isPrefixOf(archive().backlog().sealed()))
        .filter(log -> !last.exists(proposal -> proposal.isSteady() && proposal.log().equals(log)));
  }

  /** Steady state, step 2, and view change, step iv. */
  private Option<Member> vote() {
    List<Proposal> proposals = dossier().proposals();
    int considered = tenure().considered();
    if (considered == proposals.size()) {
      return Option.none();
    }
    Proposal proposal = proposals.get(proposals.size() - considered - 1);
    boolean votes =
        proposal.isSteady()
            || member.views().rules().lockAllows(tenure().lock(), proposal.parent());
    long due = member.now() + member.views().rules().commitWait(member.views().delta());
    Queue<Tuple2<Log, Long>> timers =
        votes && proposal.isSteady()
            ? tenure().commitTimers().enqueue(Tuple.of(proposal.log(), due))
            : tenure().commitTimers();
    Member next = member.with(tenure().withTimers(considered + 1, timers));
    return Option.some(
        votes
            ? next.sending(
                new Notice.Vote(proposal, sign(Statement.vote(proposal.view(), proposal.log()))))
            : next);
  }

  /** Steady state, step 3. */
  private Option<Member> commit() {
    Queue<Tuple2<Log, Long>> timers = tenure().commitTimers();
    return timers
        .headOption()
        .filter(timer -> timer._2() <= member.now())
        .map(
            timer ->
                member
                    .with(tenure().withTimers(tenure().considered(), timers.tail()))
                    .sending(new Seal(timer._1(), sign(Statement.seal(timer._1())))));
  }

  /** View change, step i. It counts from a transaction, so that an idle leader need not propose. */
  private Option<Member> blame() {
    return archive()
        .backlog()
        .pending()
        .headOption()
        .filter(
            oldest ->
                !tenure().blamed()
                    && member.now()
                        >= Math.max(oldest._2(), tenure().entered()) + member.views().patience())
        .map(
            oldest ->
                member
                    .with(tenure().blaming())
                    .sending(
                        new Notice.Blame(tenure().view(), sign(Statement.blame(tenure().view())))));
  }

  /** View change, step i. */
  private Option<Member> quit() {
    Signatures blames = dossier().blames();
    return Option.<Notice>narrow(dossier().equivocation())
        .orElse(
            () ->
                Option.when(
                    archive().isMajority(blames), () -> new Notice.Blame(tenure().view(), blames)))
        .map(
            reason ->
                member
                    .with(tenure().quitting(member.now() + member.views().statusWait()))
                    .posting(reason));
  }

  /** View change, step ii. */
  private Option<Member> enter() {
    int view = tenure().view() + 1;
    Certificate lock = archive().highest();
    return tenure()
        .leaves()
        .filter(round -> round <= member.now())
        .map(
            round ->
                member
                    .with(Tenure.enter(view, member.now(), lock))
                    .with(archive().enter(view))
                    .posting(lock));
  }

  private Signatures sign(Statement statement) {
    return statement.sign(instance(), member.self());
  }

  private Dossier dossier() {
    return archive().of(tenure().view());
  }

  private Instance instance() {
    return archive().execution().instance();
  }

  private Archive archive() {
    return member.archive();
  }

  private Tenure tenure() {
    return member.tenure();
  }
}

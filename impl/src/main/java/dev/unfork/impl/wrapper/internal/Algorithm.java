package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.SortedSet;
import io.vavr.control.Option;

/** Algorithm 1. Each rule is named as its TLA+ action, and gives nothing when it is not due. */
final class Algorithm {
  private Algorithm() {}

  /** Ticks the inner protocol, then follows the first rule that is due until none is. */
  static List<WrapperProcess> timeslot(WrapperProcess process) {
    List<WrapperProcess> states = List.of(tickInner(process));
    Option<WrapperProcess> next = firstDue(states.head());
    while (next.isDefined()) {
      WrapperProcess state = next.get();
      states = states.prepend(state);
      next = state.rules().endsTimeslot(state.events().head()) ? Option.none() : firstDue(state);
    }
    return states.reverse();
  }

  private static WrapperProcess tickInner(WrapperProcess process) {
    if (process.phase() instanceof Phase.Running running && !running.ledger().forked()) {
      Reaction<Replica> reaction = running.replica().tick();
      return Intake.sendInner(
          process.with(new Phase.Running(reaction.next())), reaction.broadcast());
    }
    return process;
  }

  private static Option<WrapperProcess> firstDue(WrapperProcess process) {
    if (process.phase() instanceof Phase.Recovering recovery) {
      return new Recovery(process, recovery).firstDue();
    }
    return beginRecovery(process)
        .orElse(() -> finalize(process))
        .orElse(() -> stronglyFinalize(process));
  }

  /** Lines 17-19 and 28. What is rolled back becomes pending again. */
  private static Option<WrapperProcess> beginRecovery(WrapperProcess process) {
    Ledger ledger = process.phase().ledger();
    if (!process.rules().recoveryDue(ledger.forked(), !process.mailbox().genesis().isEmpty())) {
      return Option.none();
    }
    Execution execution = process.execution();
    Log abandoned = process.log();
    Message.Genesis claim =
        Message.Genesis.sign(
            execution.chain(), execution.number(), abandoned, process.settings().self());
    WrapperProcess stopped =
        process.withLog(execution.genesis()).with(Phase.Recovering.since(process.now(), ledger));
    return Option.some(
        abandoned
            .after(execution.genesis().length())
            .foldLeft(Intake.send(stopped, claim), Intake::pool)
            .reporting(
                new Event.RecoveryBegan(
                    execution.number(), abandoned, execution.genesis(), ledger.guilty())));
  }

  /** Lines 22-23. */
  private static Option<WrapperProcess> finalize(WrapperProcess process) {
    Log certified = process.phase().ledger().finalized();
    return Option.when(
        certified.length() > process.log().length(),
        () -> process.withLog(certified).reporting(new Event.Finalized(certified)));
  }

  /** Lines 24-25. */
  private static Option<WrapperProcess> stronglyFinalize(WrapperProcess process) {
    long wait = process.rules().strongWait(process.settings().ownBound());
    Log aged = process.logs().finalized().heldSince(process.now() - wait);
    Log strong = process.logs().strong();
    return Option.when(
        aged.length() > strong.length() && strong.isPrefixOf(aged),
        () ->
            process
                .with(process.logs().withStrong(aged))
                .reporting(new Event.StronglyFinalized(aged)));
  }

  /** Lines 27-47. */
  private record Recovery(WrapperProcess process, Phase.Recovering state) {
    Option<WrapperProcess> firstDue() {
      return fixParticipants()
          .orElse(this::propose)
          .orElse(this::vote)
          .orElse(this::lock)
          .orElse(this::sendFinishVote)
          .orElse(this::restart);
    }

    /** Lines 29-30. */
    private Option<WrapperProcess> fixParticipants() {
      if (state.participants().isDefined() || clock() != rules().participantsWait(deltaStar())) {
        return Option.none();
      }
      SortedSet<PartyId> heard = process.mailbox().genesis().keySet();
      return Option.some(
          process
              .with(state.withParticipants(heard))
              .reporting(new Event.ParticipantsFixed(process.execution().number(), heard)));
    }

    /** Lines 32-33, and the procedure Makeproposal. */
    private Option<WrapperProcess> propose() {
      int view = view();
      if (state.proposed() >= view
          || clock() != process.settings().schedule().proposalTime(view)
          || !process.mailbox().leads(self().id(), view)) {
        return Option.none();
      }
      List<Message.Votes> binding = rules().reproposable(validity().latestQcsBefore(view));
      Option<Message.Votes> qc = Option.when(!binding.isEmpty(), () -> tiebreak().pick(binding));
      return qc.map(votes -> votes.proposal().resolution())
          .orElse(() -> validity().freshResolution(tiebreak()))
          .map(resolution -> Proposal.sign(chain(), resolution, view, qc, self()))
          .map(p -> send(state.proposedIn(view), p).reporting(new Event.Proposed(p)));
    }

    /** Lines 35-36. */
    private Option<WrapperProcess> vote() {
      int view = view();
      if (state.voted() >= view) {
        return Option.none();
      }
      return validity()
          .validProposal(view)
          .map(
              proposal ->
                  send(state.votedIn(view), Message.Votes.sign(chain(), proposal, self()))
                      .reporting(new Event.Voted(proposal)));
    }

    /** Lines 37-39. */
    private Option<WrapperProcess> lock() {
      List<Message.Votes> qcs = state.lockedView() < view() ? validity().qcs(view()) : List.empty();
      if (qcs.isEmpty()) {
        return Option.none();
      }
      Proposal proposal = tiebreak().pick(qcs).proposal();
      long expiry = process.now() + rules().finishWait(deltaStar());
      return Option.some(
          process.with(state.lockedOn(proposal, expiry)).reporting(new Event.Locked(proposal)));
    }

    /** Lines 40-41. */
    private Option<WrapperProcess> sendFinishVote() {
      if (!state.timer().contains(process.now())
          || !rules().timerCounts(state.lockedView(), view())
          || !rules().undisputed(process.mailbox().equivocation(state.lockedView()))) {
        return Option.none();
      }
      Resolution resolution = state.lock().get().resolution();
      return Option.some(
          send(state.withoutTimer(), Message.FinishVotes.sign(chain(), resolution, self()))
              .reporting(new Event.FinishVoted(resolution)));
    }

    /** Lines 43-47. */
    private Option<WrapperProcess> restart() {
      List<Message.FinishVotes> finished = validity().finishQcs();
      if (finished.isEmpty()) {
        return Option.none();
      }
      Resolution resolution = tiebreak().pick(finished).resolution();
      Log genesis = resolution.genesis();
      Committee members =
          rules().nextMembers(process.execution().committee(), resolution.removed());
      Execution next = process.execution().next(members, genesis);
      // The finish-QC must still go out, or the others may never restart.
      WrapperProcess left = Intake.passOnTallies(process).withLog(genesis);
      WrapperProcess started =
          left.with(left.logs().withGenesis(genesis))
              .with(Mailbox.empty(next, process.settings().schedule().leaders(members)))
              .with(new Phase.Running(process.settings().wrapper().inner().start(next, self())));
      Seq<Transaction> pending = rules().carriedOver(process.knowledge().pool().toList());
      return Option.some(
          Intake.admitWaiting(pending.foldLeft(started, Intake::offer))
              .reporting(new Event.Restarted(next.number(), members, genesis)));
    }

    private WrapperProcess send(Phase.Recovering newState, Message message) {
      return Intake.send(process.with(newState), message);
    }

    private long clock() {
      return process.now() - state.began();
    }

    private int view() {
      return process.settings().schedule().view(clock());
    }

    private Validity validity() {
      return new Validity(rules(), process.mailbox(), state);
    }

    private Rules rules() {
      return process.rules();
    }

    private Tiebreak tiebreak() {
      return process.settings().tiebreak();
    }

    private Signer self() {
      return process.settings().self();
    }

    private Chain chain() {
      return process.settings().chain();
    }

    private long deltaStar() {
      return process.settings().wrapper().deltaStar();
    }
  }
}

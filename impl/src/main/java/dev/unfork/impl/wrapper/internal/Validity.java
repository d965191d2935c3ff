package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.impl.wrapper.internal.voting.Quorums;
import dev.unfork.impl.wrapper.internal.voting.Removal;
import dev.unfork.impl.wrapper.internal.voting.Signable;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;
import java.util.Comparator;

/** What a recovering process makes of the proposals and QCs that it holds (section 5). */
public record Validity(Rules rules, Mailbox mailbox, Phase.Recovering recovery) {
  /** The valid proposal of a view, if any. Conditions (i) and (vii) hold for all in the mailbox. */
  Option<Proposal> validProposal(int view) {
    // Condition (ix): a second proposal is equivocation.
    return mailbox.proposalsOf(view).singleOption().filter(this::isAcceptable);
  }

  /** The valid QCs of a view. */
  List<Message.Votes> qcs(int view) {
    return List.ofAll(mailbox.votesOf(view).all())
        .filter(tally -> isQc(tally.subject().resolution(), tally.signatures()))
        .map(tally -> new Message.Votes(tally.subject(), tally.signatures()));
  }

  /** The valid QCs of the latest view before this one that has any. */
  List<Message.Votes> latestQcsBefore(int view) {
    return List.ofAll(mailbox.votes().keySet())
        .filter(earlier -> earlier < view)
        .reverse()
        .map(this::qcs)
        .find(found -> !found.isEmpty())
        .getOrElse(List.empty());
  }

  /** The valid finish-QCs. */
  List<Message.FinishVotes> finishQcs() {
    return List.ofAll(mailbox.finishVotes().all())
        .filter(
            tally ->
                Quorums.isMajority(
                        execution(), tally.subject().removed(), tally.signatures().signers())
                    && rules.finishRemovalHolds(removal(tally.subject())))
        .map(tally -> new Message.FinishVotes(tally.subject(), tally.signatures()));
  }

  /** Makeproposal without a QC: remove all who are proven guilty, and ask the others. */
  Option<Resolution> freshResolution(Tiebreak tiebreak) {
    SortedSet<PartyId> guilty = recovery.ledger().guilty();
    Seq<Message.Genesis> heard = mailbox.genesis().removeAll(guilty).values().map(tiebreak::pick);
    return majorityLog(heard, execution().committee().without(guilty))
        .map(genesis -> new Resolution(execution().number(), guilty, genesis, heard));
  }

  /** The longest log that genesis messages from a majority of the voters extend, if any does. */
  public static Option<Log> majorityLog(Seq<Message.Genesis> messages, Committee voters) {
    // That log is the common prefix of the messages that extend it, and so of two of them.
    Seq<Log> logs = messages.map(Message.Genesis::log).distinct();
    return logs.flatMap(one -> logs.map(one::commonPrefix))
        .distinct()
        .filter(
            log ->
                voters.isMajority(
                    TreeSet.ofAll(
                        messages.filter(m -> log.isPrefixOf(m.log())).map(m -> m.signer()))))
        .maxBy(Comparator.comparingInt(Log::length));
  }

  private boolean isAcceptable(Proposal proposal) {
    Resolution resolution = proposal.resolution();
    Option<Integer> qcView = validQcView(proposal);
    return removal(resolution).isJustified() // (ii) and (iii)
        && (recovery.lock().isEmpty() || rules.lockAllows(recovery.lockedView(), qcView)) // (viii)
        && (hearsAll(resolution) || rules.hearingWaived(proposal, qcView.isDefined())) // (v)
        && isWellJustified(resolution) // (iv)
        && hasMajorityGenesis(resolution); // (vi)
  }

  private boolean hearsAll(Resolution resolution) {
    Set<PartyId> participants = recovery.participants().getOrElse(TreeSet.empty());
    return quoted(resolution).containsAll(rules.mustBeHeard(participants, resolution.removed()));
  }

  private boolean isWellJustified(Resolution resolution) {
    return quoted(resolution).size() == resolution.justification().size()
        && resolution
            .justification()
            .forAll(
                message ->
                    message.execution() == execution().number()
                        && Quorums.mayVote(execution(), resolution.removed(), message.signer())
                        && message.isAuthentic(execution().chain()));
  }

  private boolean hasMajorityGenesis(Resolution resolution) {
    Committee voters = execution().committee().without(resolution.removed());
    return rules.genesisJustified(
        resolution.genesis(), majorityLog(resolution.justification(), voters));
  }

  /** The view of the proposal's QC, if that is valid, earlier and for the same resolution. */
  private Option<Integer> validQcView(Proposal proposal) {
    return proposal
        .qc()
        .filter(
            qc ->
                qc.proposal().view() < proposal.view()
                    && qc.proposal().resolution().equals(proposal.resolution())
                    && isValid(qc))
        .map(qc -> qc.proposal().view());
  }

  private boolean isValid(Message.Votes qc) {
    Resolution resolution = qc.proposal().resolution();
    Signatures votes = qc.signatures();
    Chain chain = execution().chain();
    return votes.signers().forAll(s -> Quorums.mayVote(execution(), resolution.removed(), s))
        && isQc(resolution, votes)
        && votes.allVerify(
            chain.verifier(),
            Signable.VOTE.on(chain, resolution.execution(), qc.proposal().digest()));
  }

  private boolean isQc(Resolution resolution, Signatures votes) {
    return Quorums.isMajority(execution(), resolution.removed(), votes.signers())
        && rules.qcRemovalHolds(removal(resolution));
  }

  private static Set<PartyId> quoted(Resolution resolution) {
    return TreeSet.ofAll(resolution.justification().map(Message.Genesis::signer));
  }

  private Removal removal(Resolution resolution) {
    return Removal.of(execution(), recovery.ledger(), resolution.removed());
  }

  private Execution execution() {
    return mailbox.execution();
  }
}

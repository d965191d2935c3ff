package dev.unfork.impl.tendermint.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.internal.Mempool;
import dev.unfork.impl.inner.internal.Quorum;
import dev.unfork.impl.internal.Fixpoint;
import dev.unfork.impl.tendermint.internal.Ballot.Kind;
import dev.unfork.impl.tendermint.internal.Progress.Stage;
import io.vavr.collection.SortedMap;
import io.vavr.control.Option;

/** Tendermint's rules. Each gives nothing when it is not due. */
record Rounds(TendermintReplica replica) {
  /** Follows the first rule that is due until none is. Messages go before timers. */
  static TendermintReplica settle(TendermintReplica start) {
    return Fixpoint.of(start, replica -> new Rounds(replica).firstDue());
  }

  private Option<TendermintReplica> firstDue() {
    if (replica.ledger().forked()) {
      return Option.none();
    }
    return nextHeight()
        .orElse(this::wake)
        .orElse(this::gatherPolka)
        .orElse(this::decide)
        .orElse(this::skipRounds)
        .orElse(this::prevote)
        .orElse(this::precommit)
        .orElse(this::startPrevoteTimer)
        .orElse(this::endRound)
        .orElse(this::timeOut)
        .orElse(this::resend);
  }

  /** Lines 52-54. */
  private Option<TendermintReplica> nextHeight() {
    Commits ledger = replica.ledger();
    if (ledger.height() < position().height()) {
      return Option.none();
    }
    Progress idle = Progress.idleAt(ledger.height() + 1);
    return Option.some(
        replica
            .with(replica.mempool().advanceTo(ledger.finalized()))
            .with(idle)
            .with(keeper().enter(idle.position())));
  }

  private Option<TendermintReplica> wake() {
    return Option.when(
        stage() == Stage.IDLE && !replica.mempool().pending().isEmpty(),
        () -> startRound(position()));
  }

  /** Lines 55-56, but no further than one round past a quorum of precommits. */
  private Option<TendermintReplica> skipRounds() {
    return keeper().skipTarget(position(), execution()).map(this::startRound);
  }

  /** Lines 11-21. */
  private TendermintReplica startRound(Position next) {
    TendermintReplica started =
        replica
            .with(progress().inRound(next, after(protocol().proposeTimeout())))
            .with(keeper().enter(next));
    if (!isMember()
        || !BlockProposal.proposer(execution(), next.height(), next.round())
            .equals(replica.self().id())) {
      return started;
    }
    Option<Polka> polka = keeper().latestPolkaBefore(next);
    return polka
        .map(Polka::block)
        .orElse(() -> nextBlock(next.height()))
        .map(block -> BlockProposal.sign(execution(), block, next.round(), polka, replica.self()))
        .map(proposal -> started.posting(proposal).file(proposal))
        .getOrElse(started);
  }

  /** Lines 22-33. */
  private Option<TendermintReplica> prevote() {
    return messages()
        .proposal()
        .filter(proposal -> stage() == Stage.PROPOSE)
        .map(
            proposal ->
                accepts(proposal.block())
                        && protocol()
                            .rules()
                            .lockAllows(progress().lockedRound(), proposal.validRound())
                    ? Ballot.prevote(proposal.block(), position().round(), proposal.validRound())
                    : nil(Kind.PREVOTE))
        .map(ballot -> cast(ballot, progress().at(Stage.PREVOTE)));
  }

  /** Lines 34-35. */
  private Option<TendermintReplica> startPrevoteTimer() {
    return Option.when(
        stage() == Stage.PREVOTE
            && progress().stepDeadline().isEmpty()
            && Quorum.isHeldBy(messages().prevotes().keySet(), execution()),
        () -> replica.with(progress().withStepDeadline(after(protocol().prevoteTimeout()))));
  }

  /** Lines 42-43: a polka of any round makes its block the valid value. */
  private Option<TendermintReplica> gatherPolka() {
    return keeper()
        .entered()
        .iterator()
        .filter(round -> !keeper().polkas().containsKey(round._1()))
        .flatMap(round -> polkaIn(round._2()))
        .headOption()
        .map(replica::file);
  }

  private Option<Polka> polkaIn(RoundMessages round) {
    return round
        .proposal()
        .flatMap(
            p ->
                round
                    .quorumFor(Ballot.prevote(p.block(), p.round(), p.validRound()), execution())
                    .map(prevotes -> new Polka(p.block(), p.round(), prevotes, p.polka())));
  }

  /** Lines 36-41 and 44-46. */
  private Option<TendermintReplica> precommit() {
    if (stage() != Stage.PREVOTE) {
      return Option.none();
    }
    Progress next = progress().at(Stage.PRECOMMIT);
    return keeper()
        .polkas()
        .get(position())
        .filter(polka -> accepts(polka.block()))
        .map(polka -> cast(Ballot.precommit(polka.block(), polka.round()), next.locked()))
        .orElse(
            () ->
                messages()
                    .quorumFor(nil(Kind.PREVOTE), execution())
                    .map(quorum -> cast(nil(Kind.PRECOMMIT), next)));
  }

  /** Lines 47-48. */
  private Option<TendermintReplica> endRound() {
    if (keeper().ended().contains(position())) {
      return Option.when(
          progress().roundDeadline().isEmpty(),
          () -> replica.with(progress().withRoundDeadline(after(protocol().precommitTimeout()))));
    }
    SortedMap<PartyId, Vote> precommits = messages().precommits();
    return Option.when(
        Quorum.isHeldBy(precommits.keySet(), execution()),
        () ->
            replica.file(
                new RoundEnd(
                    position().height(), position().round(), precommits.values().toList())));
  }

  /** Lines 49-51. */
  private Option<TendermintReplica> decide() {
    return keeper()
        .polkas()
        .iterator()
        .filter(entry -> entry._2().block().parent().equals(replica.mempool().decided()))
        .flatMap(
            entry ->
                keeper()
                    .at(entry._1())
                    .quorumFor(
                        Ballot.precommit(entry._2().block(), entry._1().round()), execution())
                    .map(precommits -> new Commit(entry._2(), precommits)))
        .headOption()
        .map(replica::file);
  }

  /** Lines 57-67. */
  private Option<TendermintReplica> timeOut() {
    if (progress().stepDeadline().contains(replica.now())) {
      return Option.some(
          stage() == Stage.PROPOSE
              ? cast(nil(Kind.PREVOTE), progress().at(Stage.PREVOTE))
              : cast(nil(Kind.PRECOMMIT), progress().at(Stage.PRECOMMIT)));
    }
    return Option.when(
        progress().roundDeadline().contains(replica.now()),
        () -> startRound(new Position(position().height(), position().round() + 1)));
  }

  /**
   * A member that was behind may have had no room for this replica's votes, and its prevote shows
   * that it has now. So they go out again if the round is still open a while after a new prevote.
   */
  private Option<TendermintReplica> resend() {
    Progress.Resend due = progress().resend();
    int prevotes = messages().prevotes().size();
    if (prevotes > due.prevotes()) {
      Option<Long> deadline = Option.some(after(protocol().resendTimeout()));
      return Option.some(replica.with(progress().with(new Progress.Resend(prevotes, deadline))));
    }
    return Option.when(
        due.deadline().contains(replica.now()) && !keeper().ended().contains(position()),
        () ->
            messages()
                .votesBy(replica.self().id())
                .foldLeft(
                    replica.with(progress().with(new Progress.Resend(prevotes, Option.none()))),
                    TendermintReplica::posting));
  }

  private TendermintReplica cast(Ballot ballot, Progress next) {
    Vote vote = ballot.sign(execution(), replica.self());
    return isMember() ? replica.with(next).posting(vote).file(vote) : replica.with(next);
  }

  private Ballot nil(Kind kind) {
    return Ballot.nil(kind, position().height(), position().round());
  }

  private Option<Block> nextBlock(int height) {
    Mempool mempool = replica.mempool();
    return Option.when(
        !mempool.pending().isEmpty(),
        () -> new Block(height, mempool.decided(), mempool.fill(mempool.decided())));
  }

  /** The paper's valid(v). */
  private boolean accepts(Block block) {
    return block.parent().equals(replica.mempool().decided())
        && replica.mempool().accepts(block.log(), execution().chain());
  }

  private boolean isMember() {
    return execution().committee().contains(replica.self().id());
  }

  private long after(long timeout) {
    return replica.now() + timeout;
  }

  private RoundMessages messages() {
    return keeper().at(position());
  }

  private Position position() {
    return progress().position();
  }

  private Stage stage() {
    return progress().stage();
  }

  private Progress progress() {
    return replica.progress();
  }

  private VoteKeeper keeper() {
    return replica.keeper();
  }

  private TendermintProtocol protocol() {
    return replica.protocol();
  }

  private Execution execution() {
    return replica.execution();
  }
}

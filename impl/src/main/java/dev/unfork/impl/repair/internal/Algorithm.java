package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.inner.internal.Padding;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Vote;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** A replica's timeslot: Algorithm 1, with the strong commit of Algorithms 3 and 6. */
public final class Algorithm {
  private Algorithm() {}

  /** The first half, which only adds to what the replica knows. */
  public static State listen(State state) {
    State ticked =
        InnerProtocol.tick(
            state.outbox().changed() ? InnerProtocol.give(state, state.pool().pending()) : state);
    // A vote may have come before its block.
    return ticked.outbox().changed()
        ? ticked.with(
            ticked
                .peers()
                .latest()
                .values()
                .foldLeft(
                    ticked.knowledge(),
                    (known, status) -> Intake.hear(known, status, state.context())))
        : ticked;
  }

  /** The second half. */
  static State act(State start) {
    if (!start.outbox().changed()) {
      return start;
    }
    State state = compare(start, settle(start));
    state = Retrieval.review(shareAnchor(state));
    // Joining may release waiting messages, and so change the replica again.
    return pad(join(state.with(state.outbox().changed(false))));
  }

  /** Whether this many new faults make a declaration after a block. Someone must remain. */
  static boolean mayDeclare(Context context, Block parent, int guilty) {
    int members = context.repair().parties() - parent.expelled().size();
    return guilty < members && context.rules().mayDeclare(guilty, members);
  }

  private static State settle(State start) {
    State state = start;
    while (true) {
      State anchored =
          state.with(
              state
                  .voting()
                  .with(state.voting().anchor().advance(state.knowledge(), state.context())));
      Option<State> next = select(anchored).orElse(() -> strongCommit(anchored));
      if (next.isEmpty()) {
        return anchored;
      }
      state = next.get();
    }
  }

  /** Lines 18-22, and the vote of line 10. */
  private static Option<State> select(State state) {
    VotingState voting = state.voting();
    Block own = voting.tip();
    Block best = new Selector(state.tree(), state.rules()).best(own, voting.anchor().top());
    if (best.branch().equals(own.branch())) {
      return Option.none();
    }
    Rules.Shift shift =
        !state.rules().isOpen(own.branch(), voting.anchor().top())
            ? Rules.Shift.ANCHOR
            : best.expelled().size() > own.expelled().size()
                ? Rules.Shift.FAULTS
                : Rules.Shift.ORDER;
    VotingState moved =
        voting.on(
            best, !own.branch().isPrefixOf(best.branch()) && state.rules().remembersVotes(shift));
    Context context = state.context();
    Vote vote =
        Vote.sign(
            context.repair().chain(),
            best.branch(),
            state.rules().shownMarker(moved.marker(best.branch()), best.height()),
            context.self());
    return Option.some(
        tell(state.with(moved).with(state.knowledge().hear(vote, context)), vote, List.empty())
            .reporting(
                new Event.Committed(
                    best.branch(), best.log(), best.expelled(), best.eliminations())));
  }

  /**
   * Definition 5, repaired: the highest block of the replica's branch that it may strong-commit.
   */
  private static Option<State> strongCommit(State state) {
    VotingState voting = state.voting();
    Log tip = voting.tip().branch();
    Log strong = voting.strong().branch();
    Knowledge knowledge = state.knowledge();
    return Iterator.rangeBy(tip.length(), strong.length(), -1)
        .map(tip::take)
        .filter(
            block ->
                strong.isPrefixOf(block)
                    && state.rules().ownMarkerAllows(voting.marker(block), block.length()))
        .find(
            block ->
                knowledge.isUnanimous(block, state.context())
                    || state.rules().quorumSuffices(block.length() == strong.length() + 1)
                        && knowledge.hasQuorum(block, state.context()))
        .map(state.tree()::get)
        .map(
            block ->
                collectGarbage(
                        state
                            .with(voting.stronglyCommitted(block))
                            .with(state.pool().advanceTo(block.log())))
                    .reporting(new Event.StronglyCommitted(block.branch(), block.log())));
  }

  /** Section 3.2.2. The strong branch itself stays, for those who have yet to retrieve it. */
  private static State collectGarbage(State state) {
    Tree tree = state.tree().retain(state::isOpen);
    int needed =
        Math.min(state.voting().anchor().base().length(), state.voting().strong().height());
    Endorsements endorsements =
        state
            .knowledge()
            .endorsements()
            .retain(
                vote ->
                    tree.knownPrefix(vote.branch()).length()
                        >= Math.max(needed, vote.marker() + 1));
    return state
        .with(state.knowledge().with(tree).with(endorsements))
        .with(state.executions().retain(state::mayJoin, state::mayJoin));
  }

  /** Reports which branches have lost to the replica's own. */
  private static State compare(State before, State state) {
    Log winner = state.voting().tip().branch();
    return before
        .peers()
        .retrieved()
        .prepend(before.voting().tip().branch())
        .distinct()
        .filter(
            loser ->
                !loser.isCompatibleWith(winner)
                    && loser.isCompatibleWith(state.voting().anchor().top())
                    && state.isOpen(loser))
        .foldLeft(
            state.with(state.peers().withRetrieved(List.empty())),
            (so, loser) -> so.reporting(new Event.Preferred(winner, loser)));
  }

  /** Lets others follow line 18, which they can only if they have the votes. */
  private static State shareAnchor(State state) {
    VotingState voting = state.voting();
    Anchor anchor = voting.anchor();
    if (!state.rules().sharesAnchor()
        || voting.shared().contains(anchor)
        || state.peers().votes().forAll(vote -> vote.branch().isCompatibleWith(anchor.top()))) {
      return state;
    }
    List<Vote> support = state.knowledge().endorsements().votes().filter(anchor::restsOn);
    return voting
        .told()
        .filter(last -> !support.isEmpty())
        .map(last -> tell(state, last.vote(), support))
        .getOrElse(state);
  }

  private static State tell(State state, Vote vote, List<Vote> support) {
    VotingState telling = state.voting().telling(vote, support);
    return state.with(telling).sending(telling.told().get());
  }

  /**
   * Line 30. Replicas with one branch and the same proofs come to the same declaration unprompted.
   */
  private static State join(State state) {
    Block tip = state.voting().tip();
    List<Accusation> undeclared = state.knowledge().undeclared(tip);
    Block root =
        mayDeclare(state.context(), tip, undeclared.size())
            ? tip.then(new Link.Declaration(undeclared))
            : state.tree().get(tip.root());
    if (root.branch().equals(state.executions().current())) {
      return state;
    }
    State opened =
        InnerProtocol.open(state.reporting(new Event.Joined(root.branch(), root.expelled())), root);
    return InnerProtocol.give(
        opened.with(opened.executions().in(root.branch())), state.pool().pending());
  }

  /** A declaration needs a child, and a replica that has shifted endorses only above its marker. */
  private static State pad(State state) {
    VotingState voting = state.voting();
    Block tip = voting.tip();
    boolean declaring = !state.executions().current().equals(tip.root());
    boolean belowMarker =
        state
            .peers()
            .votes()
            .appendAll(voting.told().map(Message.Status::vote))
            .exists(
                vote ->
                    vote.branch().equals(tip.branch())
                        && vote.marker() > 0
                        && !vote.endorses(tip.branch()));
    return declaring || belowMarker && state.rules().pads()
        ? InnerProtocol.give(state, List.of(Padding.after(tip.log())))
        : state;
  }
}

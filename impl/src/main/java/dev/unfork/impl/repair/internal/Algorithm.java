package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.inner.internal.Padding;
import dev.unfork.impl.internal.Fixpoint;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Vote;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Algorithm 1, with the strong commit of Algorithms 3 and 6. A rule that is an action of the
 * specification has its name, and any other names its operator.
 */
public final class Algorithm {
  private Algorithm() {}

  /** The order of the rules. Only the inner protocol acts without news. */
  static State timeslot(State start) {
    State received = receive(start);
    if (!received.hasNews()) {
      return received;
    }
    State state =
        Fixpoint.of(
            received,
            so -> advanceAnchor(so).orElse(() -> select(so)).orElse(() -> strongCommit(so)));
    state = reportPreferences(received, state);
    state = shareAnchor(state);
    state = fetch(state);
    // Joining may release waiting messages, which are news for the next timeslot.
    state = join(state.withoutNews());
    return pad(state);
  }

  /**
   * Lines 11-17, for what {@link Intake} cannot file at once: the inner protocol's new blocks, and
   * the votes that came before their blocks.
   */
  public static State receive(State state) {
    State ticked =
        InnerProtocol.tick(
            state.hasNews() ? InnerProtocol.give(state, state.pool().pending()) : state);
    return ticked.hasNews()
        ? ticked.peers().latest().values().foldLeft(ticked, Intake::hear)
        : ticked;
  }

  /** Line 18, AnchorOf: what someone may have strong-committed. */
  private static Option<State> advanceAnchor(State state) {
    Anchor anchor = state.anchor().advance(state.knowledge(), state.context());
    return Option.when(
        !anchor.equals(state.anchor()), () -> state.with(state.voting().with(anchor)));
  }

  /** Lines 18-22 and 42-46: goes over to the best branch, and votes for it. */
  private static Option<State> select(State state) {
    Selector selector = new Selector(state.tree(), state.rules());
    Block own = state.tip();
    Block best = selector.best(own, state.anchor().top());
    if (best.branch().equals(own.branch())) {
      return Option.none();
    }
    boolean abandons =
        !own.branch().isPrefixOf(best.branch())
            && state.rules().remembersVotes(selector.shift(own, best, state.anchor().top()));
    State moved = state.with(state.voting().on(best, abandons));
    Vote vote = voteFor(moved, best);
    return Option.some(
        moved
            .with(moved.knowledge().hear(vote, state.context()))
            .sendingStatus(vote, List.empty())
            .reporting(
                new Event.Committed(
                    best.branch(), best.log(), best.expelled(), best.eliminations())));
  }

  /** Algorithm 3, lines 38-41: the highest block of the replica's branch that it may. */
  private static Option<State> strongCommit(State state) {
    Log tip = state.tip().branch();
    return Iterator.rangeBy(tip.length(), state.voting().strong().height(), -1)
        .map(tip::take)
        .find(block -> mayStronglyCommit(state, block))
        .map(state.tree()::get)
        .map(
            block ->
                state
                    .with(state.voting().stronglyCommitted(block))
                    .with(state.pool().advanceTo(block.log()))
                    .withoutGarbage()
                    .reporting(new Event.StronglyCommitted(block.branch(), block.log())));
  }

  /** Line 14, SharesAnchor: others can follow line 18 only if they have the votes. */
  private static State shareAnchor(State state) {
    Anchor anchor = state.anchor();
    if (!state.rules().sharesAnchor()
        || state.voting().shared().contains(anchor)
        || state.peers().votes().forAll(vote -> vote.branch().isCompatibleWith(anchor.top()))) {
      return state;
    }
    List<Vote> support = state.knowledge().endorsements().votes().filter(anchor::restsOn);
    Option<Vote> own = state.voting().lastVote();
    return own.isEmpty() || support.isEmpty() ? state : state.sendingStatus(own.get(), support);
  }

  /** Line 14: asks each peer for the branch of its vote, if that is unknown. */
  private static State fetch(State state) {
    return state.peers().votes().foldLeft(state, Retrieval::follow);
  }

  /** Line 30: runs the inner protocol without those declared faulty. */
  private static State join(State state) {
    Block root = execution(state, state.tip());
    if (root.branch().equals(state.executions().current())) {
      return state;
    }
    State opened =
        InnerProtocol.open(state.reporting(new Event.Joined(root.branch(), root.expelled())), root);
    return InnerProtocol.give(
        opened.with(opened.executions().in(root.branch())), state.pool().pending());
  }

  /**
   * Pads: a declaration needs a child, and a replica that has shifted endorses only above its
   * marker.
   */
  private static State pad(State state) {
    Log tip = state.tip().branch();
    boolean declaring = !state.executions().current().equals(state.tip().root());
    boolean belowMarker =
        state
            .peers()
            .votes()
            .appendAll(state.voting().lastVote())
            .exists(vote -> vote.branch().equals(tip) && vote.marker() > 0 && !vote.endorses(tip));
    return declaring || belowMarker && state.rules().pads()
        ? InnerProtocol.give(state, List.of(Padding.after(state.tip().log())))
        : state;
  }

  /** Line 10. */
  private static Vote voteFor(State state, Block block) {
    int marker = state.rules().shownMarker(state.voting().marker(block.branch()), block.height());
    return Vote.sign(state.repair().chain(), block.branch(), marker, state.context().self());
  }

  /** Definition 5, repaired. */
  private static boolean mayStronglyCommit(State state, Log block) {
    Log strong = state.voting().strong().branch();
    return strong.isPrefixOf(block)
        && state.rules().ownMarkerAllows(state.voting().marker(block), block.length())
        && (state.knowledge().isUnanimous(block, state.context())
            || state.rules().quorumSuffices(block.length() == strong.length() + 1)
                && state.knowledge().hasQuorum(block, state.context()));
  }

  /**
   * Line 30. Replicas with one branch and the same proofs come to the same declaration unprompted.
   */
  private static Block execution(State state, Block tip) {
    List<Accusation> undeclared = state.knowledge().undeclared(tip);
    return state.context().mayDeclare(tip, undeclared.size())
        ? tip.then(new Link.Declaration(undeclared))
        : state.tree().get(tip.root());
  }

  /** No rule: it reports which branches have lost to the replica's own. */
  private static State reportPreferences(State before, State state) {
    Log winner = state.tip().branch();
    return before
        .peers()
        .retrieved()
        .prepend(before.tip().branch())
        .distinct()
        .filter(
            loser ->
                !loser.isCompatibleWith(winner)
                    && loser.isCompatibleWith(state.anchor().top())
                    && state.isOpen(loser))
        .foldLeft(
            state.with(state.peers().withRetrieved(List.empty())),
            (so, loser) -> so.reporting(new Event.Preferred(winner, loser)));
  }
}

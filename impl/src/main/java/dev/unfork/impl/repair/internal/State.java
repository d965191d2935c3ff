package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.inner.internal.Mempool;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Repair;
import dev.unfork.impl.repair.Vote;
import io.vavr.collection.List;
import java.util.function.Predicate;

/** One replica. {@link Intake} files its inputs, and {@link Algorithm} acts on them. */
public record State(
    Context context,
    Knowledge knowledge,
    VotingState voting,
    Executions executions,
    Peers peers,
    Mempool pool,
    Outbox outbox)
    implements Party<Message, Event> {

  /**
   * What the current step has put out, newest first.
   *
   * @param news whether the replica has learnt anything since it last acted
   */
  record Outbox(List<Message> messages, List<Event> events, boolean news) {
    Outbox withNews(boolean now) {
      return new Outbox(messages, events, now);
    }
  }

  /** A replica before its first step. */
  public static State start(Context context) {
    return new State(
        context,
        Knowledge.NONE,
        VotingState.FIRST,
        Executions.first(context),
        Peers.NONE,
        Mempool.on(Log.empty()),
        new Outbox(List.empty(), List.empty(), false));
  }

  @Override
  public Step<Message, Event> step(Input<Message> input) {
    State next = input instanceof Input.Tick ? Algorithm.timeslot(this) : Intake.take(this, input);
    Outbox out = next.outbox;
    return new Step<>(
        next.with(new Outbox(List.empty(), List.empty(), out.news)),
        out.messages.reverse(),
        out.events.reverse());
  }

  Rules rules() {
    return context.rules();
  }

  Repair repair() {
    return context.repair();
  }

  Block tip() {
    return voting.tip();
  }

  Anchor anchor() {
    return voting.anchor();
  }

  boolean hasNews() {
    return outbox.news;
  }

  Tree tree() {
    return knowledge.tree();
  }

  /** Whether the replica could still shift to this branch. */
  boolean isOpen(Log branch) {
    return rules().isOpen(branch, voting.strong().branch());
  }

  /** Whether it could still run the execution that has this root. */
  boolean mayJoin(Log root) {
    Block strong = voting.strong();
    return root.equals(strong.root()) || root.length() > strong.height() && isOpen(root);
  }

  State withoutNews() {
    return with(outbox.withNews(false));
  }

  /** Section 3.2.2. The strong branch itself stays, for those who have yet to retrieve it. */
  State withoutGarbage() {
    Tree tree = tree().retain(this::isOpen);
    int needed = Math.min(anchor().base().length(), voting.strong().height());
    Predicate<Vote> counts =
        vote -> tree.knownPrefix(vote.branch()).length() >= Math.max(needed, vote.marker() + 1);
    return with(knowledge.with(tree).with(knowledge.endorsements().retain(counts)))
        .with(executions.retain(this::mayJoin, this::mayJoin));
  }

  State sendingStatus(Vote vote, List<Vote> support) {
    VotingState next = voting.telling(vote, support);
    return with(next).sending(next.told().get());
  }

  State sending(Message message) {
    return with(new Outbox(outbox.messages.prepend(message), outbox.events, outbox.news));
  }

  State reporting(Event event) {
    return with(new Outbox(outbox.messages, outbox.events.prepend(event), outbox.news));
  }

  State with(Knowledge next) {
    return next == knowledge
        ? this
        : new State(context, next, voting, executions, peers, pool, outbox.withNews(true));
  }

  State with(Peers next) {
    return new State(context, knowledge, voting, executions, next, pool, outbox.withNews(true));
  }

  State with(Mempool next) {
    return new State(context, knowledge, voting, executions, peers, next, outbox.withNews(true));
  }

  State with(VotingState next) {
    return new State(context, knowledge, next, executions, peers, pool, outbox);
  }

  State with(Executions next) {
    return new State(context, knowledge, voting, next, peers, pool, outbox);
  }

  State with(Outbox next) {
    return new State(context, knowledge, voting, executions, peers, pool, next);
  }
}

package dev.unfork.impl.repair.internal;

import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.inner.internal.Loopback;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;

/** Line 30: runs the inner protocol, and takes blocks and proofs of guilt out of it. */
final class InnerProtocol {
  private InnerProtocol() {}

  static State receive(State state, PartyId from, Message.Inner message) {
    Log root = message.execution();
    if (state.executions().runs().containsKey(root)) {
      return deliver(state, root, message.payload());
    }
    return state.mayJoin(root) && state.context().isReplica(from)
        ? state.with(state.executions().keeping(from, message))
        : state;
  }

  /** Makes sure that the replica has this execution. */
  static State open(State state, Block root) {
    Executions executions = state.executions();
    Log name = root.branch();
    if (executions.runs().containsKey(name)) {
      return state;
    }
    State opened =
        state.with(
            executions
                .with(Executions.Run.start(root, state.context()))
                .retain(any -> true, other -> !other.equals(name)));
    return executions
        .waitingFor(name)
        .foldLeft(opened, (so, message) -> deliver(so, name, message));
  }

  static State deliver(State state, Log root, InnerMessage message) {
    Executions.Run run = state.executions().runs().get(root).get();
    return absorb(state, run, run.replica().receive(message));
  }

  static State give(State state, Iterable<Transaction> transactions) {
    Executions executions = state.executions();
    return state.with(
        executions.with(
            Iterator.ofAll(transactions).foldLeft(executions.running(), Executions.Run::give)));
  }

  /** Lines 24-29: it stands still until the faults are declared. */
  static State tick(State state) {
    Executions.Run run = state.executions().running();
    int members = state.context().membersAfter(run.root());
    return state.rules().halts(state.knowledge().undeclared(run.root()).size(), members)
        ? state
        : absorb(state, run, run.replica().tick());
  }

  private static State absorb(State state, Executions.Run run, Reaction<Replica> first) {
    Reaction<Replica> reaction = Loopback.settle(first);
    Log root = run.root().branch();
    State next =
        reaction
            .broadcast()
            .foldLeft(state, (so, message) -> so.sending(new Message.Inner(root, message)));
    for (PartyId culprit : reaction.next().ledger().guilty()) {
      for (InnerMessage proof : reaction.broadcast()) {
        next = Intake.convict(next, new Accusation(culprit, root, proof));
      }
    }
    return read(next, run.with(reaction.next()));
  }

  private static State read(State state, Executions.Run start) {
    Executions.Run run = start;
    Tree tree = state.tree();
    while (true) {
      int height = run.read().decision().height() + 1;
      Option<Certified> child = state.repair().inner().decided(run.replica().ledger(), height);
      if (child.isEmpty()) {
        State read = state.with(state.executions().with(run));
        return tree == state.tree() ? read : read.with(state.knowledge().with(tree));
      }
      run = run.having(run.read().then(new Link.Ordinary(child.get())));
      tree = state.isOpen(run.read().branch()) ? tree.with(run.root()).with(run.read()) : tree;
    }
  }
}

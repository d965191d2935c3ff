package dev.unfork.impl.repair.internal;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.internal.Mempool;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Vote;
import io.vavr.collection.List;

/** Line 11: files what a replica is given. */
final class Intake {
  private Intake() {}

  static State take(State state, Input<Message> input) {
    if (input instanceof Input.Submit<Message> submit) {
      return pool(state, submit.transaction());
    }
    // Algorithm 4, line 2: the guilty are not listened to.
    return input instanceof Input.Receive<Message> receive
            && !state.knowledge().guilty().containsKey(receive.from())
            && receive.message().isFor(state.context().self().id())
        ? receive(state, receive.from(), receive.message())
        : state;
  }

  /** Removes the culprit and passes the proof on, if it is news and holds. */
  static State convict(State state, Accusation accusation) {
    if (state.knowledge().guilty().containsKey(accusation.culprit())
        || !state.repair().upholds(accusation)) {
      return state;
    }
    return state
        .with(state.knowledge().with(accusation))
        .with(state.peers().without(accusation.culprit()))
        .sending(accusation)
        .reporting(new Event.Convicted(accusation));
  }

  /** Takes the votes of a status that endorse known blocks. */
  static State hear(State state, Message.Status status) {
    List<Vote> votes = status.support().prepend(status.vote());
    return state.with(
        votes.foldLeft(state.knowledge(), (known, vote) -> known.hear(vote, state.context())));
  }

  private static State receive(State state, PartyId from, Message message) {
    if (message instanceof Message.Inner inner) {
      return InnerProtocol.receive(state, from, inner);
    } else if (message instanceof Message.Status status) {
      return note(state, from, status);
    } else if (message instanceof Accusation accusation) {
      return convict(state, accusation);
    } else if (message instanceof Message.Fetch fetch) {
      return Retrieval.serve(state, from, fetch);
    } else if (message instanceof Message.Blocks blocks) {
      return Retrieval.take(state, from, blocks);
    }
    return pool(state, ((Message.Pending) message).transaction());
  }

  private static State pool(State state, Transaction transaction) {
    Mempool pool = state.pool();
    return pool.knows(transaction) || !state.repair().takes(transaction)
        ? state
        : state.with(pool.submit(transaction)).sending(new Message.Pending(transaction));
  }

  private static State note(State state, PartyId from, Message.Status status) {
    Context context = state.context();
    if (!status.vote().signer().equals(from)
        || !context.isReplica(from)
        || !status.vote().isAuthentic(context.repair().chain())) {
      return state;
    }
    State heard = hear(state, status);
    return state.peers().latest().get(from).forAll(old -> old.serial() < status.serial())
        ? heard.with(state.peers().with(from, status))
        : heard;
  }
}

package dev.unfork.impl.median.internal;

import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import io.vavr.collection.List;

/** The rules that a variant may replace. The defaults are the right ones. */
public interface Rules {
  /** The rules as they should be. */
  Rules RIGHT = new Rules() {};

  /** Algorithm 6: all that a server does with the replies and append requests of a round. */
  default <S> RecoveringServer<S> exchange(
      RecoveringServer<S> server, long round, List<Reply<S>> replies, List<Entry> appends) {
    return server.afterReplies(round, replies, appends);
  }

  /** Algorithm 6: all that it does between two windows. */
  default <S> RecoveringServer<S> endWindow(RecoveringServer<S> server, long round) {
    return server.afterWindow(round);
  }

  /**
   * Whether a reset can start from a checkpoint. The first one's P is empty, and empty is not ⊥.
   */
  default boolean mayInstall(long stamp, int window) {
    return true;
  }

  /**
   * Whether a checkpoint is stamped each time that it is part of a log, and not only when it is
   * made.
   */
  default boolean restamps() {
    return true;
  }

  /** Whether a reset commits the checkpoint's P, on which the servers may not agree. */
  default boolean commitsOnReset() {
    return false;
  }

  /** Whether the state of a log that a server takes replaces the one that it has executed. */
  default boolean replacesExecuted(long executed, long offered) {
    return offered > executed;
  }

  /** Algorithm 3: whether the commands that the median lacks are appended to it. */
  default boolean merges() {
    return true;
  }

  /** Algorithm 5: whether a command may follow its client's last. */
  default boolean isNext(long sequence, long last) {
    return sequence == last + 1;
  }

  /** Section 5: how many hash chains are kept for each client. */
  default int chainsKept() {
    return 2;
  }

  /** What tells the hash of a leaf from that of an inner node. */
  default String prefix(boolean isLeaf) {
    return isLeaf ? "leaf" : "node";
  }

  /** The client that a leaf names. */
  default long owner(Command command) {
    return command.client();
  }
}

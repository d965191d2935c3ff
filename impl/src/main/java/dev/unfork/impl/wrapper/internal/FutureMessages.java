package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.wrapper.Message;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;
import io.vavr.control.Option;

/**
 * Messages of executions that have not started here. They cannot be judged before the committee is
 * known, so each sender gets a fixed share of the buffer for each of the two kinds.
 */
public record FutureMessages(SortedMap<PartyId, Share> bySender) {
  /** For the inner protocol's messages; a correct sender would need to send more within Δ*. */
  public static final int INNER_SHARE = 10_000;

  static final FutureMessages EMPTY = new FutureMessages(TreeMap.empty());

  /**
   * What one sender has in the buffer.
   *
   * @param recovery by slot: a tally takes the place of an earlier one that it contains
   */
  public record Share(Set<Message> inner, Map<Message, Message> recovery) {
    static final Share EMPTY = new Share(LinkedHashSet.empty(), LinkedHashMap.empty());

    List<Message> messages() {
      return inner.toList().appendAll(recovery.values());
    }
  }

  /** Nothing if the sender's share is full. */
  Option<FutureMessages> add(PartyId sender, Message message, int members) {
    Share held = bySender.getOrElse(sender, Share.EMPTY);
    Share more =
        message instanceof Message.Inner
            ? new Share(held.inner.add(message), held.recovery)
            : new Share(held.inner, file(held.recovery, message));
    return Option.when(
        more.inner.size() <= INNER_SHARE && more.recovery.size() <= recoveryShare(members),
        () -> new FutureMessages(bySender.put(sender, more)));
  }

  /**
   * All that a mailbox can hold of one recovery, so that no flood gets a correct sender past it.
   */
  private static long recoveryShare(int members) {
    return (long) Mailbox.QUOTA * members * (members + 3);
  }

  private static Map<Message, Message> file(Map<Message, Message> held, Message message) {
    Message slot = slot(message);
    Option<Message> earlier = held.get(slot);
    if (earlier.exists(tally -> contains(tally, message))) {
      return held;
    }
    return held.put(earlier.forAll(tally -> contains(message, tally)) ? slot : message, message);
  }

  private static Message slot(Message message) {
    if (message instanceof Message.Votes votes) {
      return new Message.Votes(votes.proposal(), Signatures.none());
    }
    return message instanceof Message.FinishVotes votes
        ? new Message.FinishVotes(votes.resolution(), Signatures.none())
        : message;
  }

  private static boolean contains(Message one, Message other) {
    return signatures(one).bySigner().containsAll(signatures(other).bySigner());
  }

  private static Signatures signatures(Message message) {
    if (message instanceof Message.Votes votes) {
      return votes.signatures();
    }
    return message instanceof Message.FinishVotes votes ? votes.signatures() : Signatures.none();
  }
}

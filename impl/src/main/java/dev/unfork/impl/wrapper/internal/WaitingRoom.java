package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Message;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.Set;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;
import io.vavr.control.Option;

/**
 * Messages of executions that have not started here. They cannot be judged before the committee is
 * known, so each sender gets a fixed share of the room.
 */
public record WaitingRoom(SortedMap<PartyId, Set<Message>> bySender) {
  /** A correct sender stays below this unless it sends more within Δ* of its own restart. */
  public static final int SHARE = 10_000;

  static final WaitingRoom EMPTY = new WaitingRoom(TreeMap.empty());

  /** Nothing if the sender's share is full. */
  Option<WaitingRoom> add(PartyId sender, Message message) {
    Set<Message> held = bySender.getOrElse(sender, LinkedHashSet.empty());
    if (held.contains(message)) {
      return Option.some(this);
    }
    return Option.when(
        held.size() < SHARE, () -> new WaitingRoom(bySender.put(sender, held.add(message))));
  }
}

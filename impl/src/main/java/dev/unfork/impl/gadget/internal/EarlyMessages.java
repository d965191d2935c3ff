package dev.unfork.impl.gadget.internal;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Message;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;

/**
 * Messages that have overtaken the announcement of their instance, or its restart. Nobody sends
 * them again, and they cannot be judged before its committee is known, so each sender gets a fixed
 * share.
 *
 * @param senders who first brought each, in the order of arrival
 * @param held how many each has brought
 */
public record EarlyMessages(Map<Message, PartyId> senders, Map<PartyId, Integer> held) {
  /** A correct sender would need to send more while the announcement is on its way. */
  public static final int SHARE = 10_000;

  static final EarlyMessages NONE = new EarlyMessages(LinkedHashMap.empty(), HashMap.empty());

  /** With this message, unless it is a repeat, an order to recover, or past its sender's share. */
  EarlyMessages with(PartyId sender, Message message) {
    int count = held.getOrElse(sender, 0);
    return message instanceof Message.Recover || count >= SHARE || senders.containsKey(message)
        ? this
        : new EarlyMessages(senders.put(message, sender), held.put(sender, count + 1));
  }

  /** Has a party that holds none receive them all again. Those still early go back to waiting. */
  Step<Message, Event> deliverAfter(Step<Message, Event> begun) {
    Step<Message, Event> step = begun;
    for (Tuple2<Message, PartyId> early : senders) {
      step = step.then(step.next().step(new Input.Receive<>(early._2(), early._1())));
    }
    return step;
  }
}

package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.impl.internal.Lists;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.function.Predicate;

/**
 * The incoming message queue of section 4, sorted by what the rules wait for.
 *
 * @param held how many messages of each sender it has
 */
public record Mailbox(Map<Key, List<Received>> byKey, Map<PartyId, Integer> held) {
  /** With no messages. */
  public static final Mailbox EMPTY = new Mailbox(HashMap.empty(), HashMap.empty());

  /** A message and its sender. */
  public record Received(PartyId from, Message.OfEpoch message) {}

  /** The messages that a rule reads together. */
  public sealed interface Key {
    /** Their epoch. */
    int epoch();
  }

  /** The initiations. */
  public record Initiations(int epoch) implements Key {}

  /** The bindings of one level and sequence number. */
  public record Bindings(int epoch, int level, int slot) implements Key {}

  /** The complaints. */
  public record Complaints(int epoch) implements Key {}

  /** The recover-help messages. */
  public record Offers(int epoch) implements Key {}

  /** The statements on one question. */
  public record Statements(int epoch, Question question) implements Key {}

  /** The messages of one view of an agreement. */
  public record View(int epoch, Question question, int view) implements Key {}

  static Key keyOf(Message.OfEpoch message) {
    if (message instanceof Message.Bind bind) {
      return new Bindings(bind.epoch(), bind.level(), bind.slot());
    } else if (message instanceof Message.Agree agree) {
      return new View(agree.epoch(), agree.question(), agree.payload().view());
    } else if (message instanceof Message.Statement statement) {
      return new Statements(statement.epoch(), statement.claim().question());
    } else if (message instanceof Message.Initiate) {
      return new Initiations(message.epoch());
    }
    return message instanceof Message.Help
        ? new Offers(message.epoch())
        : new Complaints(message.epoch());
  }

  /** The messages under a key, the newest first. */
  public List<Received> on(Key key) {
    return byKey.getOrElse(key, List.empty());
  }

  /** Without those messages under a key that are done with. */
  Mailbox without(Key key, Predicate<Received> done) {
    List<Received> all = on(key);
    List<Received> kept = List.empty();
    Map<PartyId, Integer> counts = held;
    for (List<Received> rest = all; !rest.isEmpty(); rest = rest.tail()) {
      if (done.test(rest.head())) {
        counts = count(counts, rest.head().from, -1);
      } else {
        kept = kept.prepend(rest.head());
      }
    }
    return kept.size() == all.size()
        ? this
        : new Mailbox(
            kept.isEmpty() ? byKey.remove(key) : byKey.put(key, Lists.reverse(kept)), counts);
  }

  Mailbox without(Key key) {
    return without(key, received -> true);
  }

  Mailbox withoutEpoch(int epoch) {
    return byKey
        .keysIterator()
        .filter(key -> key.epoch() == epoch)
        .foldLeft(this, Mailbox::without);
  }

  Mailbox with(Key key, Received received) {
    return new Mailbox(byKey.put(key, on(key).prepend(received)), count(held, received.from, 1));
  }

  private static Map<PartyId, Integer> count(
      Map<PartyId, Integer> counts, PartyId party, int more) {
    return counts.put(party, counts.getOrElse(party, 0) + more);
  }
}

package dev.unfork.impl.epoch.internal;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.function.Predicate;

/**
 * The incoming message queue of section 4, sorted by what the rules wait for.
 *
 * @param held how many messages of each sender it has
 */
public record Mailbox(Map<Shelf, List<Letter>> shelves, Map<PartyId, Integer> held) {
  /** With no messages. */
  public static final Mailbox EMPTY = new Mailbox(HashMap.empty(), HashMap.empty());

  /** A message and its sender. */
  public record Letter(PartyId from, Message.OfEpoch message) {}

  /** The messages that a rule reads together. */
  public sealed interface Shelf {
    /** Their epoch. */
    int epoch();
  }

  /** The initiations. */
  public record Initiations(int epoch) implements Shelf {}

  /** The bindings of one level and sequence number. */
  public record Bindings(int epoch, int level, int slot) implements Shelf {}

  /** The complaints. */
  public record Complaints(int epoch) implements Shelf {}

  /** The recover-help messages. */
  public record Offers(int epoch) implements Shelf {}

  /** The statements on one question. */
  public record Statements(int epoch, Question question) implements Shelf {}

  /** The messages of one view of an agreement. */
  public record View(int epoch, Question question, int view) implements Shelf {}

  static Shelf shelfOf(Message.OfEpoch message) {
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

  /** The letters of a shelf, the newest first. */
  public List<Letter> on(Shelf shelf) {
    return shelves.getOrElse(shelf, List.empty());
  }

  /** Without those letters of a shelf that are done with. */
  Mailbox without(Shelf shelf, Predicate<Letter> done) {
    List<Letter> all = on(shelf);
    List<Letter> kept = all.filter(done.negate());
    if (kept.size() == all.size()) {
      return this;
    }
    return new Mailbox(
        kept.isEmpty() ? shelves.remove(shelf) : shelves.put(shelf, kept),
        all.filter(done).foldLeft(held, (counts, letter) -> count(counts, letter.from, -1)));
  }

  Mailbox without(Shelf shelf) {
    return without(shelf, letter -> true);
  }

  Mailbox withoutEpoch(int epoch) {
    return shelves
        .keysIterator()
        .filter(shelf -> shelf.epoch() == epoch)
        .foldLeft(this, Mailbox::without);
  }

  Mailbox with(Shelf shelf, Letter letter) {
    return new Mailbox(shelves.put(shelf, on(shelf).prepend(letter)), count(held, letter.from, 1));
  }

  private static Map<PartyId, Integer> count(
      Map<PartyId, Integer> counts, PartyId party, int more) {
    return counts.put(party, counts.getOrElse(party, 0) + more);
  }
}

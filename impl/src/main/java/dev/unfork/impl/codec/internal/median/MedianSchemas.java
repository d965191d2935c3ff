package dev.unfork.impl.codec.internal.median;

import static dev.unfork.impl.codec.internal.Schemas.field;
import static dev.unfork.impl.codec.internal.Schemas.kind;
import static dev.unfork.impl.codec.internal.Schemas.list;
import static dev.unfork.impl.codec.internal.Schemas.optional;
import static dev.unfork.impl.codec.internal.Schemas.struct;
import static dev.unfork.impl.codec.internal.Schemas.union;
import static dev.unfork.impl.codec.internal.Values.DIGEST;
import static dev.unfork.impl.codec.internal.Values.DIGESTS;
import static dev.unfork.impl.codec.internal.Values.FLAG;
import static dev.unfork.impl.codec.internal.Values.LONG;
import static dev.unfork.impl.codec.internal.Values.TEXT;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schema.Struct;
import dev.unfork.impl.codec.internal.Values;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Checkpoint;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Forest;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.SharedState;
import dev.unfork.impl.median.Stored;
import dev.unfork.impl.median.Value;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.TreeMap;

/** What the median rule's servers and clients send, and what a server stores. */
public final class MedianSchemas {
  public static final Struct<Command> COMMAND =
      struct(
          "command",
          Command::new,
          field("client", LONG, Command::client),
          field("sequence", LONG, Command::sequence),
          field("payload", optional(TEXT), Command::payload));
  public static final Struct<Entry> ENTRY =
      struct(
          "append",
          Entry::new,
          field("command", COMMAND, Entry::command),
          field("round", LONG, Entry::round));
  public static final Struct<Certificate> CERTIFICATE =
      struct(
          "certificate",
          Certificate::new,
          field("command", COMMAND, Certificate::command),
          field("position", optional(LONG), Certificate::position),
          field("siblings", DIGESTS, Certificate::siblings));
  public static final Schema<Answer> ANSWER =
      union(
          kind(
              Answer.Spread.class,
              struct("spread", Answer.Spread::new, field("entry", ENTRY, Answer.Spread::entry))),
          kind(
              Answer.Committed.class,
              struct(
                  "committed",
                  Answer.Committed::new,
                  field("sequence", LONG, Answer.Committed::sequence),
                  field("previous", optional(CERTIFICATE), Answer.Committed::previous))),
          kind(Answer.Ignored.class, struct("ignored", Answer.Ignored::new)));

  private static final Schema<List<Entry>> ENTRIES = list(ENTRY);
  private static final Schema<Map<Long, List<Certificate>>> CHAINS =
      byClient("chains", list(CERTIFICATE));
  private static final Struct<Forest> FOREST =
      struct(
          "forest",
          MedianSchemas::forest,
          field("size", LONG, Forest::size),
          field("roots", DIGESTS, Forest::roots),
          field("chains", CHAINS, Forest::chains));

  private MedianSchemas() {}

  /**
   * A value for each of some clients. It is read into a tree, since a sender can choose ids of one
   * hash code.
   */
  public static <V> Schema<Map<Long, V>> byClient(String name, Schema<V> value) {
    return new Schema.Many<Map<Long, V>, Tuple2<Long, V>>(
        Values.pair("client", LONG, name, value),
        false,
        all -> all.toList().sortBy(Tuple2::_1),
        entries -> TreeMap.ofEntries(entries));
  }

  /** The replies of servers whose machine has such states. */
  public static <S> Struct<Reply<S>> replies(Schema<S> machine) {
    Struct<Value<S>> value =
        struct(
            "value",
            Value<S>::new,
            field("state", state(machine), Value::state),
            field("precommitted", ENTRIES, Value::precommitted),
            field("log", ENTRIES, Value::log));
    return struct(
        "reply",
        Reply<S>::new,
        field("value", optional(value), Reply::value),
        field("wantsReset", FLAG, Reply::wantsReset),
        field("checkpoint", checkpoint(machine), Reply::checkpoint));
  }

  /** What they keep through a crash. */
  public static <S> Schema<Stored<S>> stored(Schema<S> machine) {
    return struct(
        "stored",
        Stored<S>::new,
        field("checkpoint", checkpoint(machine), Stored::checkpoint),
        field("executed", state(machine), Stored::executed));
  }

  private static <S> Schema<Checkpoint<S>> checkpoint(Schema<S> machine) {
    return struct(
        "checkpoint",
        Checkpoint<S>::new,
        field("state", state(machine), Checkpoint::state),
        field("precommitted", ENTRIES, Checkpoint::precommitted),
        field("stamp", LONG, Checkpoint::stamp));
  }

  private static <S> Schema<SharedState<S>> state(Schema<S> machine) {
    return struct(
        "state",
        SharedState<S>::new,
        field("machine", machine, SharedState::machine),
        field("forest", FOREST, SharedState::forest),
        field("digest", DIGEST, SharedState::digest));
  }

  /** A server takes another's forest as it comes, and relies on this shape. */
  private static Forest forest(long size, List<Digest> roots, Map<Long, List<Certificate>> chains) {
    if (size < 0
        || roots.size() != Long.bitCount(size)
        || chains
            .values()
            .exists(own -> own.isEmpty() || own.exists(chain -> chain.position().isEmpty()))) {
      throw new IllegalArgumentException(
          "a forest has a root for each tree, and knows where each client's last commands are");
    }
    return new Forest(size, roots, chains);
  }
}

package dev.unfork.impl.codec;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schemas;
import dev.unfork.impl.codec.internal.epoch.EpochSchemas;
import dev.unfork.impl.codec.internal.gadget.GadgetSchemas;
import dev.unfork.impl.codec.internal.inner.InnerSchemas;
import dev.unfork.impl.codec.internal.median.MedianSchemas;
import dev.unfork.impl.codec.internal.repair.RepairSchemas;
import dev.unfork.impl.codec.internal.wrapper.WrapperSchemas;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Stored;
import io.vavr.control.Option;

/**
 * The codecs of all protocols. Each knows the messages of all our inner protocols. To encode any
 * other throws {@link IllegalArgumentException}, unless a codec for those is given.
 */
public final class Codecs {
  /** The first byte of every encoding. */
  public static final int VERSION = 1;

  /** More bytes decode to nothing. Decoding takes time and memory in proportion to the bytes. */
  public static final int MAX_BYTES = 4 << 20;

  private static final Schema<InnerMessage> INNER = InnerSchemas.messages(Option.none());

  private Codecs() {}

  /** The wrapper's messages. */
  public static Codec<dev.unfork.impl.wrapper.Message> wrapper() {
    return of('w', WrapperSchemas.messages(INNER));
  }

  /** The same over an inner protocol of your own. */
  public static Codec<dev.unfork.impl.wrapper.Message> wrapper(Codec<InnerMessage> own) {
    return of('w', WrapperSchemas.messages(innerWith(own)));
  }

  /** The gadgets' messages. */
  public static Codec<dev.unfork.impl.gadget.Message> gadget() {
    return of('g', GadgetSchemas.messages(INNER, InnerSchemas.witnesses(Option.none())));
  }

  /** The same over an inner protocol of your own, whose codec has its witnesses too. */
  public static Codec<dev.unfork.impl.gadget.Message> gadget(Codec<InnerMessage> own) {
    Schema<Witness> witness =
        new Schema.Opaque<>(
            own::encode,
            bytes ->
                (Witness)
                    own.decode(bytes)
                        .filter(Witness.class::isInstance)
                        .getOrElseThrow(IllegalArgumentException::new));
    return of('g', GadgetSchemas.messages(innerWith(own), InnerSchemas.witnesses(other(witness))));
  }

  /** The messages of the atomic broadcast. */
  public static Codec<dev.unfork.impl.epoch.Message> epoch() {
    return of('e', EpochSchemas.MESSAGES);
  }

  /** The messages of branch repair. */
  public static Codec<dev.unfork.impl.repair.Message> repair() {
    return of('r', RepairSchemas.messages(INNER));
  }

  /** The same over an inner protocol of your own. */
  public static Codec<dev.unfork.impl.repair.Message> repair(Codec<InnerMessage> own) {
    return of('r', RepairSchemas.messages(innerWith(own)));
  }

  /** The messages of an inner protocol by itself. */
  public static Codec<InnerMessage> inner() {
    return of('i', INNER);
  }

  /** What closed-box detectors send around a machine with such messages. */
  public static <M> Codec<Dispatch<M>> closedBox(Codec<M> machine) {
    return of('b', RepairSchemas.dispatches(BinaryCodec.embed(machine)));
  }

  /** The commands that the median rule's clients send. */
  public static Codec<Command> medianCommands() {
    return of('c', MedianSchemas.COMMAND);
  }

  /** Its servers' answers to those. */
  public static Codec<Answer> medianAnswers() {
    return of('a', MedianSchemas.ANSWER);
  }

  /** Its clients' certificates. */
  public static Codec<Certificate> medianCertificates() {
    return of('p', MedianSchemas.CERTIFICATE);
  }

  /** Its append requests. */
  public static Codec<Entry> medianAppends() {
    return of('n', MedianSchemas.ENTRY);
  }

  /** Its servers' replies to each other, for a machine with such states. */
  public static <S> Codec<Reply<S>> medianReplies(Codec<S> machine) {
    return of('m', MedianSchemas.replies(BinaryCodec.embed(machine)));
  }

  /** What they keep on disk. */
  public static <S> Codec<Stored<S>> medianStored(Codec<S> machine) {
    return of('s', MedianSchemas.stored(BinaryCodec.embed(machine)));
  }

  private static Schema<InnerMessage> innerWith(Codec<InnerMessage> own) {
    return InnerSchemas.messages(other(BinaryCodec.embed(own)));
  }

  private static <T> Option<Schema.Kind<T, ?>> other(Schema<T> bytes) {
    Schema.Struct<T> struct =
        Schemas.<T, T>struct(
            "other", value -> value, Schemas.field("bytes", bytes, value -> value));
    return Option.some(new Schema.Kind<T, T>(struct, Option::some, value -> value));
  }

  private static <T> Codec<T> of(char family, Schema<T> schema) {
    return new BinaryCodec<>(family, schema, MAX_BYTES);
  }
}

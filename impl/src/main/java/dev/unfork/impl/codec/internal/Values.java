package dev.unfork.impl.codec.internal;

import static dev.unfork.impl.codec.internal.Schemas.field;
import static dev.unfork.impl.codec.internal.Schemas.list;
import static dev.unfork.impl.codec.internal.Schemas.optional;
import static dev.unfork.impl.codec.internal.Schemas.struct;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.CryptoBytes;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeMap;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;
import java.nio.ByteBuffer;

/** The schemas of what all protocols use. */
public final class Values {
  private static final int DIGEST_BYTES = 32;

  public static final Schema<Integer> INT =
      new Schema.Whole<Integer>(
          Integer.MIN_VALUE, Integer.MAX_VALUE, number -> number, number -> (int) number);
  public static final Schema<Long> LONG =
      new Schema.Whole<Long>(Long.MIN_VALUE, Long.MAX_VALUE, number -> number, number -> number);
  public static final Schema<Boolean> FLAG = new Schema.Choice<>(List.of(false, true));
  public static final Schema<String> TEXT = new Schema.Text<String>(text -> text, text -> text);
  public static final Schema<PartyId> PARTY =
      new Schema.Whole<>(
          1, Integer.MAX_VALUE, PartyId::number, number -> new PartyId((int) number));
  public static final Schema<SortedSet<PartyId>> PARTIES =
      new Schema.Many<SortedSet<PartyId>, PartyId>(
          PARTY, false, SortedSet::toList, parties -> TreeSet.ofAll(parties));
  public static final Schema<Transaction> TRANSACTION =
      new Schema.Text<>(Transaction::payload, Transaction::new);
  public static final Schema<Log> LOG = new Schema.Transactions<Log>(log -> log, log -> log);
  public static final Schema<Digest> DIGEST = new Schema.Opaque<>(Digest::bytes, Values::digest);
  public static final Schema<Option<Digest>> MAYBE_DIGEST = optional(DIGEST);
  public static final Schema<List<Digest>> DIGESTS = list(DIGEST);
  public static final Schema<Signature> SIGNATURE =
      new Schema.Opaque<Signature>(CryptoBytes::of, CryptoBytes::signature);
  public static final Schema<Coin.Share> SHARE =
      new Schema.Opaque<Coin.Share>(CryptoBytes::of, CryptoBytes::share);

  public static final Schema<Signatures> SIGNATURES =
      new Schema.Many<Signatures, Tuple2<PartyId, Signature>>(
          pair("signer", PARTY, "signature", SIGNATURE),
          false,
          signatures -> signatures.bySigner().toList(),
          entries -> Signatures.of(TreeMap.ofEntries(entries)));

  public static final Schema<Committee> COMMITTEE =
      new Schema.Many<Committee, Tuple2<PartyId, Long>>(
          pair("id", PARTY, "stake", LONG),
          false,
          committee ->
              committee
                  .members()
                  .toList()
                  .map(member -> Tuple.of(member, committee.stakeOf(member))),
          entries -> Committee.of(TreeMap.ofEntries(entries)));

  private Values() {}

  /** An entry of a map. */
  public static <K, V> Schema<Tuple2<K, V>> pair(
      String keyName, Schema<K> key, String valueName, Schema<V> value) {
    return Schemas.<Tuple2<K, V>, K, V>struct(
        "entry", Tuple::of, field(keyName, key, Tuple2::_1), field(valueName, value, Tuple2::_2));
  }

  /** The inputs of a party with such messages. */
  public static <M> Schema<Input<M>> inputs(Schema<M> message) {
    Schema.Struct<Input.Receive<M>> receive =
        struct(
            "receive",
            Input.Receive<M>::new,
            field("from", PARTY, Input.Receive::from),
            field("message", message, Input.Receive::message));
    Schema.Struct<Input.Submit<M>> submit =
        struct(
            "submit",
            Input.Submit<M>::new,
            field("transaction", TRANSACTION, Input.Submit::transaction));
    Schema.Struct<Input.Announce<M>> announce =
        struct(
            "announce", Input.Announce<M>::new, field("message", message, Input.Announce::message));
    Schema.Struct<Input.Tick<M>> tick = struct("tick", Input.Tick<M>::new);
    return Schemas.<Input<M>>union(
        new Schema.Kind<>(
            receive,
            input -> input instanceof Input.Receive<M> it ? Option.some(it) : Option.none(),
            it -> it),
        new Schema.Kind<>(
            submit,
            input -> input instanceof Input.Submit<M> it ? Option.some(it) : Option.none(),
            it -> it),
        new Schema.Kind<>(
            announce,
            input -> input instanceof Input.Announce<M> it ? Option.some(it) : Option.none(),
            it -> it),
        new Schema.Kind<>(
            tick,
            input -> input instanceof Input.Tick<M> it ? Option.some(it) : Option.none(),
            it -> it));
  }

  private static Digest digest(byte[] bytes) {
    if (bytes.length != DIGEST_BYTES) {
      throw new IllegalArgumentException("a digest has " + DIGEST_BYTES + " bytes");
    }
    ByteBuffer words = ByteBuffer.wrap(bytes);
    return new Digest(words.getLong(), words.getLong(), words.getLong(), words.getLong());
  }
}

package dev.unfork.impl.codec;

import static dev.unfork.impl.codec.internal.Schemas.field;
import static dev.unfork.impl.codec.internal.Schemas.struct;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Values;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * A write-ahead log of a party's inputs. A party is a function of those, so the log gives back the
 * very party that sent the last message, and that one contradicts nothing that it has signed. A
 * crash may lose any tail of the log that did not have to be on disk yet.
 *
 * @param <M> the party's messages
 */
public final class Journal<M> {
  /** An input, and a hash of what was sent in return. A record is one and its CRC-32C. */
  private record Line<M>(Input<M> input, Option<Digest> sent) {}

  private final Codec<M> messages;
  private final Codec<Line<M>> lines;

  /** One for the parties that have such messages. */
  public Journal(Codec<M> messages) {
    Schema<Line<M>> line =
        struct(
            "line",
            Line<M>::new,
            field("input", Values.inputs(BinaryCodec.embed(messages)), Line::input),
            field("sent", Values.MAYBE_DIGEST, Line::sent));
    this.messages = messages;
    this.lines = new BinaryCodec<>('j', line, Integer.MAX_VALUE);
  }

  /**
   * Has a party take an input. If that puts out nothing and leaves an equal party, it is dropped.
   * So the {@code equals} of your own states and messages must miss nothing.
   *
   * @throws IllegalArgumentException if the input's message could not be read back, which cannot
   *     happen to one that was decoded
   */
  public <E> DurableStep<M, E> step(Party<M, E> party, Input<M> input) {
    Step<M, E> step = party.step(input);
    if (step.broadcast().isEmpty() && step.events().isEmpty() && step.next().equals(party)) {
      return new DurableStep<>(Option.none(), Step.silent(party));
    }
    byte[] line = lines.encode(new Line<>(input, hash(step.broadcast())));
    if (lines.decode(line).isEmpty()) {
      throw new IllegalArgumentException(
          "this message could not be read back; it may be too large or too deeply nested");
    }
    return new DurableStep<>(Option.some(withChecksum(line)), step);
  }

  /**
   * The party after a crash, with all that it has ever put out. The last messages may not have
   * left, and it does no harm to send any again.
   *
   * @param first the party as it was made before its first input
   * @throws IllegalArgumentException if a record is damaged, or the party now sends something else,
   *     as it may with other keys, parameters or rules
   */
  public <E> Step<M, E> rebuild(Party<M, E> first, Iterable<byte[]> records) {
    Party<M, E> party = first;
    List<M> sent = List.empty();
    List<E> events = List.empty();
    long number = 0;
    for (byte[] record : records) {
      number++;
      Option<Line<M>> line = read(record);
      if (line.isEmpty()) {
        throw new IllegalArgumentException(
            "record " + number + " of the journal is damaged, or of another format");
      }
      Step<M, E> step = party.step(line.get().input);
      if (!hash(step.broadcast()).equals(line.get().sent)) {
        throw new IllegalArgumentException(
            "at record "
                + number
                + " of the journal, this party does not send what the one that wrote it did");
      }
      party = step.next();
      sent = sent.prependAll(step.broadcast().reverse());
      events = events.prependAll(step.events().reverse());
    }
    return new Step<>(party, sent.reverse(), events.reverse());
  }

  // Damage that left another valid input would show only if that changed what the party sent.
  private static byte[] withChecksum(byte[] line) {
    CRC32C sum = new CRC32C();
    sum.update(line);
    return ByteBuffer.allocate(line.length + Integer.BYTES)
        .put(line)
        .putInt((int) sum.getValue())
        .array();
  }

  private Option<Line<M>> read(byte[] record) {
    byte[] line = Arrays.copyOf(record, Math.max(0, record.length - Integer.BYTES));
    return Arrays.equals(record, withChecksum(line)) ? lines.decode(line) : Option.none();
  }

  private Option<Digest> hash(List<M> sent) {
    return Option.when(
        !sent.isEmpty(),
        () ->
            sent.map(message -> new String(messages.encode(message), StandardCharsets.ISO_8859_1))
                .foldLeft(Encoding.of("sent"), Encoding::add)
                .digest());
  }
}

package dev.unfork.impl.codec;

import dev.unfork.impl.codec.internal.BinaryReader;
import dev.unfork.impl.codec.internal.BinaryWriter;
import dev.unfork.impl.codec.internal.Schema;
import io.vavr.control.Option;

/**
 * The codec of a schema.
 *
 * @param family tells its bytes from those of the other codecs
 * @param limit the most bytes that it decodes
 */
record BinaryCodec<T>(char family, Schema<T> schema, int limit) implements Codec<T> {
  /** Another codec's values, as a part of a schema. */
  static <T> Schema<T> embed(Codec<T> codec) {
    return new Schema.Opaque<>(
        codec::encode, bytes -> codec.decode(bytes).getOrElseThrow(IllegalArgumentException::new));
  }

  @Override
  public byte[] encode(T value) {
    return BinaryWriter.bytes(header(), schema, value);
  }

  @Override
  public Option<T> decode(byte[] bytes) {
    return bytes.length > limit ? Option.none() : BinaryReader.value(header(), schema, bytes);
  }

  private String header() {
    return new String(new char[] {Codecs.VERSION, family});
  }
}

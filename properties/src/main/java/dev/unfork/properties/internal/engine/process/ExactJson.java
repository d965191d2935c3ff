package dev.unfork.properties.internal.engine.process;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import java.math.BigInteger;

/**
 * Reads a program's JSON so that writing it again keeps the order of fields, each whole number and
 * each double.
 */
public final class ExactJson {
  /** How deep an answer may be nested. */
  public static final int MAX_NESTING = 500;

  /** The most digits of a number. */
  static final int MAX_DIGITS = 20_000;

  /** Takes one value. */
  public static final ObjectReader READER =
      new ObjectMapper(JsonFactory.builder().streamReadConstraints(limits(MAX_NESTING)).build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readerFor(JsonNode.class);

  private static final ObjectMapper WRITER = new ObjectMapper();

  private ExactJson() {}

  /** A value's text, in UTF-8. */
  public static byte[] bytes(JsonNode value) {
    try {
      return WRITER.writeValueAsBytes(value);
    } catch (JsonProcessingException tooDeep) {
      throw new IllegalStateException(tooDeep);
    }
  }

  /** What a reader of programs' messages must bear, with them at any depth up to this. */
  public static StreamReadConstraints limits(int nesting) {
    return StreamReadConstraints.builder()
        .maxNestingDepth(nesting)
        .maxNumberLength(MAX_DIGITS)
        .build();
  }

  /** A whole number as the reader gives it, since nodes of different widths are not equal. */
  public static JsonNode number(BigInteger value) {
    if (value.bitLength() < Integer.SIZE) {
      return IntNode.valueOf(value.intValue());
    }
    return value.bitLength() < Long.SIZE
        ? LongNode.valueOf(value.longValue())
        : BigIntegerNode.valueOf(value);
  }
}

package dev.unfork.properties.internal.engine.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Transaction;
import io.vavr.collection.List;
import java.util.HexFormat;
import java.util.Locale;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The reference's messages as JSON. A kind is named in {@code type}, bytes are hexadecimal, and
 * what is absent is null.
 */
public final class SchemaJson {
  private static final String TYPE = "type";
  private static final int DEEPEST = 64;

  private SchemaJson() {}

  /** The JSON of a value. */
  public static <T> JsonNode write(Schema<T> schema, T value) {
    if (schema instanceof Schema.Whole<T> whole) {
      long number = whole.get().applyAsLong(value);
      return number == (int) number ? IntNode.valueOf((int) number) : LongNode.valueOf(number);
    } else if (schema instanceof Schema.Choice<T>) {
      return constant(value);
    } else if (schema instanceof Schema.Text<T> text) {
      return TextNode.valueOf(text.get().apply(value));
    } else if (schema instanceof Schema.Opaque<T> opaque) {
      return TextNode.valueOf(HexFormat.of().formatHex(opaque.get().apply(value)));
    } else if (schema instanceof Schema.Transactions<T> log) {
      return Wire.array(
          log.get().apply(value).transactions().map(each -> TextNode.valueOf(each.payload())));
    } else if (schema instanceof Schema.Many<T, ?> many) {
      return writeItems(many, value);
    } else if (schema instanceof Schema.Struct<T> struct) {
      return writeFields(struct, value, Wire.object());
    } else if (schema instanceof Schema.Union<T> union) {
      return writeKind(union.kindOf(value), value);
    }
    return write(((Schema.Recursive<T>) schema).target().get(), value);
  }

  /**
   * The value of some JSON. Fields that its type does not have are skipped.
   *
   * @throws IllegalArgumentException with the place and the cause, if there is none
   */
  public static <T> T read(Schema<T> schema, JsonNode json) {
    return read(schema, json, List.of("message"));
  }

  private static JsonNode constant(@Nullable Object value) {
    return value instanceof Boolean flag
        ? BooleanNode.valueOf(flag)
        : TextNode.valueOf(String.valueOf(value).toLowerCase(Locale.ROOT));
  }

  private static <T, E> JsonNode writeItems(Schema.Many<T, E> many, T value) {
    List<JsonNode> items = many.get().apply(value).map(item -> write(many.item(), item));
    return many.optional() ? items.getOrElse(NullNode.getInstance()) : Wire.array(items);
  }

  private static <T> JsonNode writeFields(Schema.Struct<T> struct, T value, ObjectNode json) {
    struct.fields().forEach(field -> json.set(field.name(), writeField(field, value)));
    return json;
  }

  private static <T, F> JsonNode writeField(Schema.Field<T, F> field, T value) {
    return write(field.schema(), field.get().apply(value));
  }

  private static <T, K> JsonNode writeKind(Schema.Kind<T, K> kind, T value) {
    return writeFields(
        kind.struct(), kind.narrow().apply(value).get(), Wire.object(TYPE, kind.struct().name()));
  }

  private static <T> T read(Schema<T> schema, JsonNode json, List<String> path) {
    require(path.size() <= DEEPEST, path, "less deeply nested");
    if (schema instanceof Schema.Whole<T> whole) {
      require(
          json.isIntegralNumber()
              && json.canConvertToLong()
              && whole.least() <= json.asLong()
              && json.asLong() <= whole.most(),
          path,
          "a whole number in its range");
      return whole.make().apply(json.asLong());
    } else if (schema instanceof Schema.Choice<T> choice) {
      return choice
          .values()
          .find(value -> constant(value).equals(json))
          .getOrElseThrow(
              () ->
                  mistake(
                      path, "one of " + choice.values().map(SchemaJson::constant).mkString(", ")));
    } else if (schema instanceof Schema.Text<T> text) {
      return text.make().apply(text(json, path));
    } else if (schema instanceof Schema.Opaque<T> opaque) {
      return readBytes(opaque, text(json, path), path);
    } else if (schema instanceof Schema.Transactions<T> log) {
      require(json.isArray(), path, "a list");
      return log.make()
          .apply(
              Log.empty()
                  .appendAll(List.ofAll(json).map(each -> new Transaction(text(each, path)))));
    } else if (schema instanceof Schema.Many<T, ?> many) {
      return readItems(many, json, path);
    } else if (schema instanceof Schema.Struct<T> struct) {
      require(json.isObject(), path, "an object");
      return struct
          .make()
          .apply(
              new Schema.Source<T>() {
                @Override
                public <F> F read(Schema.Field<T, F> field) {
                  return SchemaJson.read(
                      field.schema(), json.path(field.name()), path.prepend(field.name()));
                }
              });
    } else if (schema instanceof Schema.Union<T> union) {
      return readKind(kindOf(union, json, path), json, path);
    }
    return read(((Schema.Recursive<T>) schema).target().get(), json, path);
  }

  private static <T> Schema.Kind<T, ?> kindOf(
      Schema.Union<T> union, JsonNode json, List<String> path) {
    for (Schema.Kind<T, ?> kind : union.kinds()) {
      if (kind.struct().name().equals(json.path(TYPE).asText())) {
        return kind;
      }
    }
    throw mistake(
        path.prepend(TYPE),
        "one of " + union.kinds().map(kind -> kind.struct().name()).mkString(", "));
  }

  private static <T, K> T readKind(Schema.Kind<T, K> kind, JsonNode json, List<String> path) {
    return kind.widen().apply(read(kind.struct(), json, path));
  }

  private static <T, E> T readItems(Schema.Many<T, E> many, JsonNode json, List<String> path) {
    require(many.optional() || json.isArray(), path, "a list");
    List<JsonNode> items =
        many.optional()
            ? List.of(json).filter(item -> !item.isNull() && !item.isMissingNode())
            : List.ofAll(json);
    return many.make().apply(items.map(item -> read(many.item(), item, path)));
  }

  private static <T> T readBytes(Schema.Opaque<T> opaque, String hex, List<String> path) {
    try {
      return opaque.make().apply(HexFormat.of().parseHex(hex));
    } catch (IllegalArgumentException malformed) {
      throw mistake(path, "the hexadecimal bytes of such a value");
    }
  }

  private static String text(JsonNode json, List<String> path) {
    require(json.isTextual(), path, "a string");
    return json.asText();
  }

  private static void require(boolean condition, List<String> path, String wanted) {
    if (!condition) {
      throw mistake(path, wanted);
    }
  }

  private static IllegalArgumentException mistake(List<String> path, String wanted) {
    return new IllegalArgumentException(path.reverse().mkString(".") + " must be " + wanted);
  }
}

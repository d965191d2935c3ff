package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.DecodedText;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Makes trees of one file's replies, in which every scalar is a string. It spells each field's name
 * as CometBFT's RPC mostly does, and streams past what can be huge.
 */
final class ReplyParser {
  static final int MOST_NESTING = 200;

  private static final int MOST_VALUES = 3_000_000;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(MOST_NESTING).build())
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();
  private static final Pattern CAPITAL = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])");

  /** The limit is on each element of these, so that all evidence that is written can be read. */
  private static final Set<String> LONG_LISTS = Set.of("light_blocks", "replies", "app_state");

  private final DecodedText text;
  private final GenesisChunks chunks;
  private final String name;
  private final int linesBefore;
  private int values;

  ReplyParser(DecodedText text, GenesisChunks chunks, String name, int linesBefore) {
    this.text = text;
    this.chunks = chunks;
    this.name = name;
    this.linesBefore = linesBefore;
  }

  /** Reads objects one after another, also from lists. */
  void json(Reader reader, Consumer<Entry> each) throws IOException {
    try (JsonParser parser = JSON.createParser(reader)) {
      int count = 0;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          Place place = place(parser.currentTokenLocation().getLineNr());
          each.accept(new Entry(value(parser, ""), place));
          text.startEntry();
          values = 0;
          count++;
        } else if (!token.isStructStart() && !token.isStructEnd()) {
          throw new JsonParseException(
              parser, "a reply is an object, and this is " + Entry.quoted(parser.getText()));
        }
      }
      if (count == 0) {
        throw new BadInput(name + ": it holds no reply; fetch it again");
      }
    }
  }

  /** Much text passes for YAML, so it must have a field that the SDK's replies have. */
  Optional<Entry> yaml(Reader reader) throws IOException {
    YAMLFactory yaml =
        YAMLFactory.builder().streamReadConstraints(JSON.streamReadConstraints()).build();
    try (JsonParser parser = yaml.createParser(reader)) {
      JsonNode json =
          parser.nextToken() == JsonToken.START_OBJECT
              ? value(parser, "")
              : MissingNode.getInstance();
      boolean isReply =
          Stream.of("validators", "header", "block", "signed_header", "header_1", "evidence", "tx")
              .anyMatch(json::has);
      return isReply && parser.nextToken() == null
          ? Optional.of(new Entry(json, place(1)))
          : Optional.empty();
    } catch (JsonProcessingException other) {
      return Optional.empty();
    }
  }

  private Place place(int line) {
    return new Place(name, (long) linesBefore + line, 0, MissingNode.getInstance());
  }

  private JsonNode value(JsonParser parser, String field) throws IOException {
    if (++values > MOST_VALUES) {
      throw new BadInput(Text.format("%s: a reply may have at most %,d values", name, MOST_VALUES));
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      ArrayNode list = JsonNodeFactory.instance.arrayNode();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        list.add(value(parser, ""));
        if (LONG_LISTS.contains(field)) {
          text.startEntry();
        }
      }
      return list;
    }
    return parser.currentToken() == JsonToken.START_OBJECT ? object(parser, field) : scalar(parser);
  }

  private static JsonNode scalar(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == null) {
      throw new EOFException();
    }
    return token == JsonToken.VALUE_NULL
        ? JsonNodeFactory.instance.nullNode()
        : JsonNodeFactory.instance.textNode(parser.getText());
  }

  private ObjectNode object(JsonParser parser, String within) throws IOException {
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String field = spelled(parser.currentName());
      JsonToken first = parser.nextToken();
      if ("app_state".equals(field)) {
        object.set(field, appState(parser, ""));
      } else if ("data".equals(field) && object.has("chunk") && first == JsonToken.VALUE_STRING) {
        text.startUnlimited();
        object.put(field, chunks.store(parser));
        text.startEntry();
      } else if ("txs".equals(field) && "data".equals(within)) {
        skip(parser);
      } else {
        object.set(field, value(parser, field));
      }
    }
    if (object.path("data").isInt()) {
      chunks.add(new Entry(object, place(1)));
    }
    return object;
  }

  /** It can be gigabytes, and only the parts that name the validators are kept. */
  private JsonNode appState(JsonParser parser, String pointer) throws IOException {
    if (Genesis.KEPT.contains(pointer)) {
      text.startEntry();
      return value(parser, "app_state");
    }
    ObjectNode kept = JsonNodeFactory.instance.objectNode();
    if (parser.currentToken() != JsonToken.START_OBJECT
        || Genesis.KEPT.stream().noneMatch(part -> part.startsWith(pointer + "/"))) {
      skip(parser);
      return kept;
    }
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String field = parser.currentName();
      parser.nextToken();
      JsonNode part = appState(parser, pointer + "/" + field);
      if (!part.isObject() || !part.isEmpty()) {
        kept.set(field, part);
      }
    }
    text.startEntry();
    return kept;
  }

  private void skip(JsonParser parser) throws IOException {
    text.startUnlimited();
    // A string is passed over only with the next token.
    if (parser.skipChildren().currentToken() != JsonToken.VALUE_STRING) {
      text.startEntry();
    }
  }

  static String spelled(String field) {
    return field.chars().noneMatch(Character::isUpperCase)
        ? field
        : CAPITAL.matcher(field).replaceAll("_").toLowerCase(Locale.ROOT);
  }
}

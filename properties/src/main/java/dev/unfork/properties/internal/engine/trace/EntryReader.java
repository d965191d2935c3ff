package dev.unfork.properties.internal.engine.trace;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.InjectableValues;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.DefaultDeserializationContext;
import com.fasterxml.jackson.databind.deser.std.JsonNodeDeserializer;
import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.DecodedText;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import dev.unfork.io.internal.Text;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** The objects of one file, which holds JSON Lines or one JSON array. */
final class EntryReader implements Entries {
  static final int MAX_NESTING = 32;

  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
                  .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

  private final String name;
  private final DecodedText text;
  private final JsonParser parser;

  // The mapper would make one for each line.
  private final DeserializationContext context;

  private boolean inArray;
  private long entries;
  private boolean brokenOff;

  EntryReader(String name, InputStream bytes) {
    this.name = name;
    try {
      String tooLong = "a line may have at most %s characters; give long logs as increments";
      this.text = new DecodedText(bytes, Text.format(tooLong, DecodedText.MAX_ENTRY_CHARS));
      this.parser = MAPPER.createParser(text);
      this.context =
          ((DefaultDeserializationContext) MAPPER.getDeserializationContext())
              .createInstance(
                  MAPPER.getDeserializationConfig(), parser, new InjectableValues.Std());
    } catch (IOException failure) {
      String cause =
          failure instanceof EOFException ? "its gzip data breaks off" : AtomicFile.cause(failure);
      throw new BadInput(name + ":1: cannot be read (" + cause + ")", failure);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isBrokenOff() {
    return brokenOff;
  }

  @Override
  public Optional<Entry> next() {
    long line = 0;
    try {
      text.startEntry();
      if (!advance()) {
        return Optional.empty();
      }
      line = parser.currentTokenLocation().getLineNr();
      if (!parser.hasToken(JsonToken.START_OBJECT)) {
        String found = Entry.quoted(parser.getText());
        throw new BadInput(name + ":" + line + ": each line must be a JSON object, not " + found);
      }
      JsonNode json =
          JsonNodeDeserializer.getDeserializer(JsonNode.class).deserialize(parser, context);
      entries++;
      return Optional.of(new Entry(json, new Place(name, line, inArray ? entries : 0, json)));
    } catch (IOException failure) {
      brokenOff =
          failure instanceof EOFException
              || failure instanceof JsonProcessingException json
                  && isCut(String.valueOf(json.getOriginalMessage()));
      if (brokenOff) {
        return Optional.empty();
      }
      boolean ofEntry = line > 0 && failure instanceof JsonProcessingException;
      long at = ofEntry ? line : parser.currentLocation().getLineNr();
      String cause = DecodedText.explain(failure, MAX_NESTING);
      throw new BadInput(name + ":" + at + ": " + cause, failure);
    }
  }

  // To the parser, a true, false or null that breaks off is an unknown word.
  private boolean isCut(String complaint) {
    return complaint.startsWith("Unexpected end-of-input")
        || text.isExhausted()
            && complaint.matches("(?s)Unrecognized token '(t|tr|tru|f|fa|fal|fals|n|nu|nul)'.*");
  }

  private boolean advance() throws IOException {
    parser.nextToken();
    if (entries == 0 && !inArray && parser.hasToken(JsonToken.START_ARRAY)) {
      inArray = true;
      parser.nextToken();
    }
    if (inArray && parser.hasToken(JsonToken.END_ARRAY) && parser.nextToken() != null) {
      throw new DecodedText.Unreadable("there is more after the array's closing bracket");
    }
    return parser.hasCurrentToken();
  }
}

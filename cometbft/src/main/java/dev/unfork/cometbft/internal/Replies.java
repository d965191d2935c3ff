package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.DecodedText;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.Place;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The JSON objects of files and folders, in any of the encodings of a trace. */
final class Replies {
  private static final int MOST_FILES = 10_000;
  private static final int MOST_NESTING = 200;
  private static final String TOO_LONG =
      "apart from a genesis file's app_state, a reply may have at most "
          + DecodedText.MAX_ENTRY_CHARS
          + " characters";
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxNestingDepth(MOST_NESTING).build())
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .build());

  private final Consumer<Entry> each;
  private final List<String> skipped = new ArrayList<>();

  Replies(Consumer<Entry> each) {
    this.each = each;
  }

  /** The files in folders that were left out, as they neither are JSON nor say so. */
  List<String> skipped() {
    return skipped;
  }

  void read(Path path) {
    if (!Files.isDirectory(path)) {
      read(path, false);
      return;
    }
    try (Stream<Path> all = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> files =
          all.filter(
                  file ->
                      Files.isRegularFile(file)
                          && !path.relativize(file).toString().matches("(.*[/\\\\])?\\..*"))
              .limit(MOST_FILES + 1L)
              .sorted()
              .toList();
      if (files.size() > MOST_FILES) {
        throw new BadInput(path + ": a folder may have at most " + MOST_FILES + " files");
      }
      int skippedBefore = skipped.size();
      files.forEach(
          file ->
              read(file, !file.toString().toLowerCase(Locale.ROOT).matches(".*\\.json(\\.gz)?")));
      // A node that was down leaves an empty folder, and the other's files alone show no conflict.
      if (skipped.size() - skippedBefore == files.size()) {
        throw new BadInput(path + ": the folder holds no reply; fetch them again");
      }
    } catch (IOException | UncheckedIOException failure) {
      throw new BadInput(path + ": cannot be read (" + failure.getMessage() + ")", failure);
    }
  }

  private void read(Path file, boolean mayBeOther) {
    boolean piped = "-".equals(file.toString());
    String name = piped ? "standard input" : file.toString();
    boolean begun = false;
    try (InputStream bytes = piped ? System.in : Files.newInputStream(file);
        DecodedText text = new DecodedText(bytes, TOO_LONG);
        JsonParser parser = MAPPER.createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          begun = true;
          Place place =
              new Place(
                  name, parser.currentTokenLocation().getLineNr(), 0, MissingNode.getInstance());
          each.accept(new Entry(object(parser, text), place));
          text.startEntry();
        } else if (!token.isStructStart() && !token.isStructEnd()) {
          throw new JsonParseException(
              parser, "a reply is an object, and this is " + Entry.quoted(parser.getText()));
        }
      }
      if (!begun) {
        throw new EOFException();
      }
    } catch (IOException failure) {
      if (begun || !mayBeOther) {
        throw new BadInput(name + explain(failure, begun), failure);
      }
      skipped.add(name);
    }
  }

  /** A genesis file's app_state can be gigabytes, and is passed over. */
  private static ObjectNode object(JsonParser parser, DecodedText text) throws IOException {
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String field = parser.currentName();
      JsonToken first = parser.nextToken();
      if ("app_state".equals(field)) {
        for (int depth = first.isStructStart() ? 1 : 0; depth > 0; text.startEntry()) {
          JsonToken token = parser.nextToken();
          depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        }
      } else if (UnverifiedEvidence.EVIDENCE.equals(field) && first == JsonToken.START_ARRAY) {
        // The limit is on each light block, so that all evidence that is written can be read.
        for (ArrayNode blocks = object.putArray(field);
            parser.nextToken() != JsonToken.END_ARRAY;
            text.startEntry()) {
          blocks.add(MAPPER.<JsonNode>readTree(parser));
        }
      } else {
        object.set(
            field,
            first == JsonToken.START_OBJECT ? object(parser, text) : MAPPER.readTree(parser));
      }
    }
    return object;
  }

  private static String explain(IOException failure, boolean begun) {
    if (failure instanceof EOFException
        || String.valueOf(failure.getMessage()).startsWith("Unexpected end-of-input")) {
      return begun ? ": it breaks off; fetch it again" : ": it holds no reply; fetch it again";
    }
    long line =
        failure instanceof JsonProcessingException json && json.getLocation() != null
            ? json.getLocation().getLineNr()
            : 1;
    return ":" + line + ": " + DecodedText.explain(failure, MOST_NESTING);
  }
}

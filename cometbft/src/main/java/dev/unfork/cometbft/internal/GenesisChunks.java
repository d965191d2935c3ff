package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.InputFile;
import dev.unfork.io.internal.Place;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;

/**
 * The replies of /genesis_chunked. They are decoded into temporary files, which closing removes.
 */
final class GenesisChunks implements AutoCloseable {
  private record Listing(String folder, long total) {}

  private record Chunk(Place place, Path bytes) {}

  private final List<Path> stored = new ArrayList<>();
  private final Map<Listing, SortedMap<Long, Chunk>> chunks = new LinkedHashMap<>();

  /** Decodes the string at which the parser stands, and returns a number for it. */
  int store(JsonParser parser) throws IOException {
    Path file = Files.createTempFile("unfork-genesis", ".part");
    file.toFile().deleteOnExit();
    stored.add(file);
    try (OutputStream bytes = Files.newOutputStream(file)) {
      parser.readBinaryValue(bytes);
    } catch (IllegalArgumentException | UnsupportedOperationException malformed) {
      throw new JsonParseException(parser, "a chunk's data needs base64", malformed);
    }
    return stored.size() - 1;
  }

  /** Takes a reply whose data is such a number. */
  void add(Entry reply) {
    long total = reply.number("total", 1, Integer.MAX_VALUE);
    Listing listing =
        new Listing(String.valueOf(Path.of(reply.place().source()).getParent()), total);
    Chunk chunk = new Chunk(reply.place(), stored.get(reply.json().path("data").asInt()));
    long number = reply.number("chunk", 0, total - 1);
    chunks.computeIfAbsent(listing, first -> new TreeMap<>()).put(number, chunk);
  }

  /** Gives the name and the bytes of each genesis file that has all its chunks. */
  void forEachWhole(Problems problems, BiConsumer<String, InputStream> each) {
    for (Listing listing : List.copyOf(chunks.keySet())) {
      SortedMap<Long, Chunk> held = chunks.getOrDefault(listing, new TreeMap<>());
      List<Chunk> parts = List.copyOf(held.values());
      OptionalLong missing =
          LongStream.range(0, listing.total).filter(k -> !held.containsKey(k)).findFirst();
      if (missing.isPresent()) {
        problems.add(
            Problems.Weight.MISTAKE,
            parts.get(0).place
                + ": a chunk of the genesis file is missing; fetch "
                + problems.request("/genesis_chunked?chunk=" + missing.getAsLong()));
      } else {
        List<InputStream> streams = parts.stream().map(part -> InputFile.open(part.bytes)).toList();
        each.accept(
            parts.get(0).place.source(), new SequenceInputStream(Collections.enumeration(streams)));
      }
    }
  }

  @Override
  public void close() {
    stored.forEach(file -> file.toFile().delete());
  }
}

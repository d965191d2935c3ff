package example.cluster;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Event;
import io.vavr.collection.List;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A node's log for {@code unfork judge}. Names and transactions are words, so none is escaped. */
final class Trace {
  private static final Pattern NUMBER = Pattern.compile("\"number\":(\\d+)}");

  private final Path file;
  private final PartyId party;
  private final long logged;
  private long number;

  Trace(Path file, PartyId party) throws IOException {
    this.file = file;
    this.party = party;
    this.logged =
        NUMBER
            .matcher(Files.exists(file) ? Files.readString(file) : "")
            .results()
            .mapToLong(match -> Long.parseLong(String.valueOf(match.group(1))))
            .max()
            .orElse(0);
  }

  /** Takes each of the party's events. A rebuilt party repeats them all, so they are numbered. */
  void add(Event event) {
    if (++number <= logged) {
      return;
    }
    if (event instanceof Event.Finalized e) {
      numbered("finalized", "\"log\":" + array(e.log().transactions()));
    } else if (event instanceof Event.StronglyFinalized e) {
      numbered("strongly-finalized", "\"log\":" + array(e.log().transactions()));
    } else if (event instanceof Event.RecoveryBegan e) {
      numbered("recovery-began", "\"guilty\":" + array(e.guilty()));
    } else if (event instanceof Event.FinishVoted e) {
      String resolution = "\"resolution\":\"" + e.resolution().digest() + "\"";
      numbered("finish-voted", resolution + ",\"removed\":" + array(e.resolution().removed()));
    } else if (event instanceof Event.Restarted e) {
      String members = "\"members\":" + array(e.committee().members());
      numbered("restarted", members + ",\"log\":" + array(e.genesis().transactions()));
    }
  }

  void submitted(String transaction) {
    line("submitted", ",\"transaction\":\"" + transaction + "\"");
  }

  /** For {@code crashed}, {@code resumed} and {@code end}. */
  void mark(String event) {
    line(event, "");
  }

  static String array(Iterable<?> words) {
    return List.ofAll(words).map(word -> "\"" + word + "\"").mkString("[", ",", "]");
  }

  private void numbered(String event, String fields) {
    line(event, "," + fields + ",\"number\":" + number);
  }

  // The newline comes first, so that a line which a crash has torn spoils no other.
  private synchronized void line(String event, String fields) {
    String line =
        "\n{\"time\":%s,\"event\":\"%s\",\"party\":\"%s\"%s}"
            .formatted(System.currentTimeMillis(), event, party, fields);
    try {
      Files.writeString(file, line, CREATE, APPEND);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

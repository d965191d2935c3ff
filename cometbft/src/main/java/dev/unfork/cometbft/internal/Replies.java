package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.DecodedText;
import dev.unfork.io.internal.Entry;
import dev.unfork.io.internal.InputFile;
import dev.unfork.io.internal.Text;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The objects of files and folders: JSON in any of the encodings of a trace, or YAML. */
final class Replies {
  private static final int MOST_FILES = 10_000;

  /** The names of files that nobody would give to a reply. */
  private static final Pattern DOCUMENT =
      Pattern.compile("(?i)(readme|licen[cs]e|note).*|.*\\.(md|html?|sh|py|png|jpe?g|pdf)");

  private static final String TOO_LONG =
      Text.format(
          "apart from a genesis file's app_state and a block's transactions, a reply may have at most %,d characters",
          DecodedText.MAX_ENTRY_CHARS);

  private final Consumer<Entry> each;
  private final Problems problems;
  private final GenesisChunks chunks;

  private Replies(Consumer<Entry> each, Problems problems, GenesisChunks chunks) {
    this.each = each;
    this.problems = problems;
    this.chunks = chunks;
  }

  /**
   * Reads them all; "-" is standard input. Throws {@link BadInput} only for a path that is not
   * there, or has too many files.
   */
  static void read(List<Path> paths, Consumer<Entry> each, Problems problems) {
    try (GenesisChunks chunks = new GenesisChunks()) {
      Replies replies = new Replies(each, problems, chunks);
      paths.forEach(replies::read);
      chunks.forEachWhole(problems, replies::read);
    }
  }

  private void read(Path path) {
    if ("-".equals(path.toString())) {
      read("standard input", System.in);
      return;
    } else if (!Files.isDirectory(path)) {
      read(path.toString(), InputFile.open(path));
      return;
    }
    List<Path> all = filesIn(path);
    Set<Path> answered = new HashSet<>();
    for (Path file : all.stream().filter(Files::isRegularFile).toList()) {
      problems.attempt(Problems.Weight.DOUBT, () -> read(file.toString(), InputFile.open(file)));
      for (Path folder = file;
          folder != null && !isDocument(file.toString());
          folder = folder.getParent()) {
        answered.add(folder);
      }
    }
    // A node that was down leaves an empty folder, and the other's files alone show no conflict.
    all.stream()
        .filter(folder -> Files.isDirectory(folder) && !answered.contains(folder))
        .forEach(
            folder ->
                problems.add(
                    Problems.Weight.DOUBT,
                    folder + ": the folder holds no reply; fetch them again"));
  }

  /** With the folders, and itself. */
  private static List<Path> filesIn(Path folder) {
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> files =
          all.filter(file -> !folder.relativize(file).toString().matches("(.*[/\\\\])?\\..*"))
              .limit(MOST_FILES + 2L)
              .sorted()
              .toList();
      if (files.size() > MOST_FILES + 1) {
        throw new BadInput(folder + ": a folder may have at most " + MOST_FILES + " files");
      }
      return files;
    } catch (IOException | UncheckedIOException failure) {
      throw new BadInput(folder + ": cannot be read (" + failure.getMessage() + ")", failure);
    }
  }

  private void read(String name, InputStream stream) {
    try (InputStream bytes = stream;
        DecodedText text = new DecodedText(bytes, TOO_LONG);
        PushbackReader reader = new PushbackReader(text)) {
      int lines = 0;
      int first = reader.read();
      for (; Character.isWhitespace(first); first = reader.read()) {
        lines += first == '\n' ? 1 : 0;
      }
      if (first < 0) {
        throw new BadInput(name + ": it holds no reply; fetch it again");
      }
      reader.unread(first);
      ReplyParser parser = new ReplyParser(text, chunks, name, lines);
      if (first == '{' || first == '[') {
        parser.json(reader, each);
      } else {
        each.accept(
            parser
                .yaml(reader)
                .orElseThrow(
                    () -> new BadInput(name + ": skipped, as it is no reply in JSON or YAML")));
      }
    } catch (IOException failure) {
      skip(name, name + explain(failure));
    } catch (BadInput other) {
      skip(name, String.valueOf(other.getMessage()));
    }
  }

  private void skip(String name, String cause) {
    problems.add(isDocument(name) ? Problems.Weight.NOTE : Problems.Weight.DOUBT, cause);
  }

  private static boolean isDocument(String name) {
    return DOCUMENT.matcher(name.replaceFirst("(?s).*[/\\\\]", "")).matches();
  }

  private static String explain(IOException failure) {
    if (failure instanceof EOFException
        || String.valueOf(failure.getMessage()).startsWith("Unexpected end-of-input")) {
      return ": it breaks off; fetch it again";
    }
    long line =
        failure instanceof JsonProcessingException json && json.getLocation() != null
            ? json.getLocation().getLineNr()
            : 1;
    return ":" + line + ": " + DecodedText.explain(failure, ReplyParser.MOST_NESTING);
  }
}

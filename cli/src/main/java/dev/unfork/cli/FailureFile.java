package dev.unfork.cli;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.io.internal.BadInput;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Saves the scenario of a failure, and says how to replay it. */
final class FailureFile {
  private FailureFile() {}

  /**
   * Writes it to the chosen place, or under its name.
   *
   * @param program what must follow the file in the command that replays it
   */
  static void save(
      Output output, Optional<Path> chosen, String name, String text, List<String> program) {
    Path file = chosen.orElse(Path.of("unfork-failures", name));
    try {
      AtomicFile.write(file, text);
      String replay =
          launcher()
              + " run "
              + quoted(file.toString())
              + program.stream().map(word -> " " + word(word)).collect(Collectors.joining());
      output.put("scenario", file.toString()).put("replay", replay);
      output.line("Saved. Replay it with: " + replay);
    } catch (BadInput unwritable) {
      // The violation is the answer, and its seed still repeats it.
      Output.complain(
          output.errors(), unwritable.getMessage() + "; choose another place with --out");
    }
  }

  /** How the user has started Unfork. */
  static String launcher() {
    return word(System.getProperty("unfork.command", "unfork"));
  }

  /** A path as one word of a POSIX shell, and never an option. */
  static String quoted(String path) {
    return word(path.startsWith("-") ? "./" + path : path);
  }

  /** Any text as one word of a POSIX shell. */
  static String word(String text) {
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}

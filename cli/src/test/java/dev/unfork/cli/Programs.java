package dev.unfork.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The example nodes, as commands. */
final class Programs {
  static final List<String> PBFT = List.of("python3", "-B", "../examples/python/pbft.py");

  private Programs() {}

  /** Skips the test unless this command succeeds. */
  static void assumeInstalled(String... command) throws InterruptedException {
    boolean installed;
    try {
      installed = new ProcessBuilder(command).start().waitFor() == 0;
    } catch (IOException missing) {
      installed = false;
    }
    if (!installed) {
      System.err.println(
          "NOTICE: `" + String.join(" ", command) + "` fails, so a test is skipped.");
    }
    assumeTrue(installed);
  }

  /** The same for the interpreter of an example. */
  static void assumeRuns(List<String> program) throws InterruptedException {
    if ("python3".equals(program.get(0))) {
      assumeInstalled("python3", "-c", "import sys; sys.exit(sys.version_info < (3, 10))");
    } else {
      assumeInstalled(program.get(0), "--version");
    }
  }

  static List<String> with(List<String> program, String bug) {
    return Stream.concat(program.stream(), Stream.of("--bug", bug)).toList();
  }

  /** Calls the command with these arguments, and then the program. */
  static Invocation call(List<String> program, String... args) throws InterruptedException {
    assumeRuns(program);
    return Invocation.of(
        Stream.of(Stream.of(args), Stream.of("--"), program.stream())
            .flatMap(it -> it)
            .toArray(String[]::new));
  }

  /** The command in a JVM of its own. */
  static List<String> java(String classPath, String... flags) {
    return Stream.of(
            Stream.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
            Stream.of(flags),
            Stream.of("-cp", classPath, Main.class.getName()))
        .flatMap(words -> words)
        .toList();
  }
}

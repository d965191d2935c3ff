package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;

/** One wrong edit of the reference, from benchmarks/faults.json. */
record PlantedFault(
    String name,
    String protocol,
    String file,
    String old,
    @JsonProperty("new") String replacement,
    String harm) {
  private static final Path ROOT = Path.of("..");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  static List<PlantedFault> all() throws IOException {
    return List.of(
        new ObjectMapper()
            .readValue(ROOT.resolve("benchmarks/faults.json").toFile(), PlantedFault[].class));
  }

  String source() throws IOException {
    return Files.readString(ROOT.resolve(file));
  }

  /** Compiles the edited file into a folder. */
  void plant(Path folder) throws IOException {
    Path edited =
        Files.writeString(
            folder.resolve(Path.of(file).getFileName()), source().replace(old, replacement));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-parameters",
                    "-encoding",
                    "UTF-8",
                    "-cp",
                    CLASS_PATH,
                    "-d",
                    folder.toString(),
                    edited.toString()))
        .as(name)
        .isZero();
  }

  /**
   * The answer of a command that has that folder's classes in place of the right ones, and the
   * launcher's flags.
   */
  static JsonNode call(Path folder, String... args) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            Programs.java(
                folder + File.pathSeparator + CLASS_PATH,
                "-XX:+UseParallelGC",
                "-Xmn128m",
                "-XX:FreqInlineSize=50",
                "-XX:InlineSmallCode=500",
                "-Xmx2g"));
    command.addAll(List.of(args));
    command.add("--json");
    Path answer = folder.resolve("answer.json");
    Process child =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(answer.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      child.waitFor(2, TimeUnit.MINUTES);
    } finally {
      child.destroyForcibly();
    }
    return new ObjectMapper().readTree(answer.toFile());
  }
}

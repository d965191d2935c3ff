package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Opens a report in headless Chromium, and runs a script in it. */
final class Browser {
  /** What the scripts may use. */
  private static final String HELPERS =
      """
      const $ = id => document.getElementById(id), text = id => $(id).textContent;
      const press = key => document.dispatchEvent(new KeyboardEvent("keydown", {key, cancelable: true}));
      const pixels = colour => {
        const {width, height} = $("timeline"), {data} = $("timeline").getContext("2d").getImageData(0, 0, width, height);
        return new Uint32Array(data.buffer).filter(pixel => pixel === colour).length;
      };
      """;

  private Browser() {}

  /** The object that the script returns. Skips the test if there is no browser. */
  static JsonNode probe(Path report, String script) throws IOException, InterruptedException {
    return open(report, probing(report, script));
  }

  /** The same in a frame as wide as a phone, with a dark theme. No window is that narrow. */
  static JsonNode probeOnPhone(Path report, String script)
      throws IOException, InterruptedException {
    String framed = probing(report, script).replace("&", "&amp;").replace("\"", "&quot;");
    return open(
        report,
        "<!DOCTYPE html><meta charset=utf-8><iframe width=390 height=800 style='color-scheme: dark' srcdoc=\""
            + framed
            + "\"></iframe>");
  }

  private static String probing(Path report, String script) throws IOException {
    return Files.readString(report)
        + "<script>"
        + HELPERS
        + "let seen; try { seen = (() => {"
        + script
        + "})(); } catch (failure) { seen = {failure: failure.stack}; }"
        + "top.document.documentElement.textContent = '@@' + encodeURIComponent(JSON.stringify(seen)) + '@@';</script>";
  }

  private static JsonNode open(Path report, String html) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(report.getParent(), "browser");
    Path page = Files.writeString(folder.resolve("page.html"), html);
    List<String> command =
        new ArrayList<>(
            List.of(
                program().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1280,1000",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add(1, "--no-sandbox");
    }
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("dom").toFile())
            .redirectError(folder.resolve("log").toFile())
            .start();
    try {
      assertThat(browser.waitFor(5, TimeUnit.MINUTES)).as("the browser has ended").isTrue();
    } finally {
      browser.destroyForcibly();
    }
    String[] parts = Files.readString(folder.resolve("dom")).split("@@");
    assertThat(parts).as(Files.readString(folder.resolve("log"))).hasSize(3);
    JsonNode seen =
        new ObjectMapper().readTree(URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
    assertThat(seen.path("failure").asText()).isEmpty();
    return seen;
  }

  private static Path program() {
    Optional<Path> found =
        Stream.of("chromium", "google-chrome")
            .flatMap(
                name ->
                    Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty()) {
      System.err.println(
          "NOTICE: there is no chromium on the PATH, so a test of the reports is skipped.");
    }
    Assumptions.assumeTrue(found.isPresent(), "needs chromium");
    return found.get();
  }
}

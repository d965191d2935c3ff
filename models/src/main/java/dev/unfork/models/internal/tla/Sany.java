package dev.unfork.models.internal.tla;

import dev.unfork.io.internal.Text;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla2sany.drivers.InitException;
import tla2sany.drivers.SANY;
import tla2sany.drivers.SemanticException;
import tla2sany.modanalyzer.SpecObj;
import tla2sany.parser.ParseException;
import tla2sany.semantic.ModuleNode;
import util.FilenameToStream;
import util.ToolIO;

/** TLC's own parser, run in this JVM. */
public final class Sany {
  private Sany() {}

  /**
   * The root module and all that it uses, the standard ones too, with the root last.
   *
   * @param texts the modules by name
   * @throws IllegalArgumentException with what SANY has said, if they are malformed
   */
  public static synchronized List<ModuleNode> parse(String root, Map<String, String> texts) {
    try {
      Path folder = Files.createTempDirectory("unfork-sany-");
      try {
        return parse(root, new Resolver(folder, texts));
      } finally {
        try (Stream<Path> files = Files.list(folder)) {
          for (Path file : files.toList()) {
            Files.delete(file);
          }
        }
        Files.delete(folder);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static List<ModuleNode> parse(String root, Resolver resolver) {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream log = new PrintStream(said, true, StandardCharsets.UTF_8);
    ToolIO.out = log;
    ToolIO.err = log;
    SpecObj spec = new SpecObj(root, resolver);
    try {
      SANY.frontEndInitialize(spec, log);
      SANY.frontEndParse(spec, log);
      SANY.frontEndSemanticAnalysis(spec, log, true);
    } catch (InitException | ParseException | SemanticException failure) {
      throw new IllegalArgumentException(said.toString(StandardCharsets.UTF_8), failure);
    }
    if (spec.getErrorLevel() != 0 || spec.getSemanticErrors().isFailure()) {
      throw new IllegalArgumentException(said.toString(StandardCharsets.UTF_8));
    }
    return List.of(spec.getExternalModuleTable().getModuleNodes());
  }

  /**
   * SANY reads only files. Its own resolver would unpack the standard modules where other processes
   * do.
   */
  private record Resolver(Path folder, Map<String, String> texts) implements FilenameToStream {
    @Override
    public File resolve(String name, boolean isModule) {
      String module = name.replaceFirst("\\.tla$", "");
      Path file = folder.resolve(module + ".tla");
      String text = texts.get(module);
      try (InputStream standard =
          SANY.class.getResourceAsStream("/tla2sany/StandardModules/" + module + ".tla")) {
        if (text != null) {
          Files.writeString(file, text);
        } else if (standard != null) {
          Files.write(file, standard.readAllBytes());
        }
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
      return file.toFile();
    }

    @Override
    public String getFullPath() {
      return folder.toString();
    }

    @Override
    public boolean isStandardModule(String name) {
      return false;
    }
  }

  /** The gist of what SANY has said, on one line. */
  public static String complaint(IllegalArgumentException malformed) {
    String said = String.valueOf(malformed.getMessage());
    return Text.cut(
        said.lines()
            .map(String::strip)
            .filter(
                line ->
                    !line.isEmpty()
                        && !line.matches(
                            "(Parsing file|Semantic processing|Semantic errors|\\*\\*\\* Errors).*"))
            .collect(Collectors.joining(" "))
            .replaceFirst(" Residual stack trace.*", ""),
        400);
  }
}

package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla2sany.drivers.InitException;
import tla2sany.drivers.SANY;
import tla2sany.drivers.SemanticException;
import tla2sany.modanalyzer.SpecObj;
import tla2sany.parser.ParseException;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.OpDefNode;
import util.FilenameToStream;
import util.ToolIO;

/** What a user's module gets by extending one of ours, as SANY sees it. */
final class TlaSurface {
  private static final String ROOT = "Everything";

  private TlaSurface() {}

  /** Lists the root modules of the models and all that they extend, in an empty folder. */
  static Surface read(Path folder) throws IOException {
    List<Path> sources;
    try (Stream<Path> spec = Files.walk(Path.of("../spec"));
        Stream<Path> models = Files.walk(Path.of("../models"))) {
      sources =
          Stream.concat(spec, models)
              .filter(
                  file -> file.toString().endsWith(".tla") && !file.startsWith("../models/target"))
              .toList();
    }
    for (Path source : sources) {
      Files.copy(source, folder.resolve(source.getFileName()));
    }
    List<String> roots =
        sources.stream()
            .map(file -> file.getFileName().toString().replace(".tla", ""))
            .filter(name -> name.startsWith("MC"))
            .toList();
    Files.writeString(folder.resolve(ROOT + ".tla"), extending(ROOT, roots, ""));
    List<String> ours = sources.stream().map(file -> file.getFileName().toString()).toList();
    Surface surface = new Surface();
    for (ModuleNode module : parse(folder)) {
      if (ours.contains(module.getName() + ".tla")) {
        add(surface, module, ours);
      }
    }
    return surface;
  }

  /** A module that extends each of these in a submodule, so that their names do not clash. */
  static String extending(String name, Collection<String> modules, String body) {
    return modules.stream()
        .map(module -> "---- MODULE Uses" + module + " ----\nEXTENDS " + module + "\n====\n")
        .collect(Collectors.joining("", "---- MODULE " + name + " ----\n", body + "\n====\n"));
  }

  private static void add(Surface surface, ModuleNode module, List<String> ours) {
    String name = module.getName().toString();
    // A configuration must give each constant, and an action each variable: neither list may grow.
    surface.add(name, "constants " + list(module.getConstantDecls()));
    surface.add(name, "variables " + list(module.getVariableDecls()));
    module.getExtendedModuleSet().stream()
        .filter(parent -> !ours.contains(parent.getName() + ".tla"))
        .forEach(standard -> surface.add(name, "extends " + standard.getName()));
    for (OpDefNode operator : module.getOpDefs()) {
      if (!operator.isLocal()
          && ours.contains(operator.getOriginallyDefinedInModuleNode().getName() + ".tla")) {
        String parameters =
            Stream.of(operator.getParams())
                .map(parameter -> parameter.getArity() == 0 ? "_" : "_/" + parameter.getArity())
                .collect(Collectors.joining(", ", "(", ")"));
        surface.add(name, operator.getName() + (operator.getArity() == 0 ? "" : parameters));
      }
    }
  }

  private static String list(OpDeclNode[] declared) {
    return Stream.of(declared)
        .map(node -> node.getName() + (node.getArity() == 0 ? "" : "/" + node.getArity()))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  private static ModuleNode[] parse(Path folder) {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream errors = new PrintStream(said, true, StandardCharsets.UTF_8);
    ToolIO.out = errors;
    SpecObj spec = new SpecObj(ROOT, new Resolver(folder));
    try {
      SANY.frontEndInitialize(spec, errors);
      SANY.frontEndParse(spec, errors);
      SANY.frontEndSemanticAnalysis(spec, errors, true);
    } catch (InitException | ParseException | SemanticException failure) {
      throw new AssertionError(said.toString(StandardCharsets.UTF_8), failure);
    }
    assertThat(spec.getErrorLevel()).as(said.toString(StandardCharsets.UTF_8)).isZero();
    return spec.getExternalModuleTable().getModuleNodes();
  }

  /** SANY's own would unpack the standard modules where other processes do. */
  private record Resolver(Path folder) implements FilenameToStream {
    @Override
    public File resolve(String name, boolean isModule) {
      String file = name.replace(".tla", "") + ".tla";
      Path path = folder.resolve(file);
      try (InputStream standard =
          SANY.class.getResourceAsStream("/tla2sany/StandardModules/" + file)) {
        if (standard != null && Files.notExists(path)) {
          Files.copy(standard, path);
        }
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
      return path.toFile();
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
}

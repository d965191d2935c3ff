package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.models.internal.tla.Sany;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SymbolNode;

/** What a user's module gets by extending one of ours, as SANY sees it. */
final class TlaSurface {
  private static final String ROOT = "Everything";

  private final Surface names = new Surface();
  private final Map<String, Set<String>> callees = new TreeMap<>();

  /** An operator that has moved to another module keeps its name in those that extend that one. */
  private final Map<String, Set<String>> aliases = new TreeMap<>();

  private TlaSurface() {}

  /** Lists the root modules of the models and all that they extend. */
  static TlaSurface read() throws IOException {
    List<Path> sources;
    try (Stream<Path> spec = Files.walk(Path.of("../spec"));
        Stream<Path> models = Files.walk(Path.of("../models"))) {
      sources =
          Stream.concat(spec, models)
              .filter(
                  file -> file.toString().endsWith(".tla") && !file.startsWith("../models/target"))
              .filter(file -> !file.startsWith("../models/src"))
              .toList();
    }
    Map<String, String> texts = new TreeMap<>();
    for (Path source : sources) {
      String name = source.getFileName().toString().replace(".tla", "");
      assertThat(texts.put(name, Files.readString(source))).as("a second module " + name).isNull();
    }
    List<String> roots =
        sources.stream()
            .map(file -> file.getFileName().toString().replace(".tla", ""))
            .filter(name -> name.startsWith("MC"))
            .toList();
    texts.put(ROOT, extending(ROOT, roots, ""));
    List<String> ours = sources.stream().map(file -> file.getFileName().toString()).toList();
    TlaSurface surface = new TlaSurface();
    for (ModuleNode module : Sany.parse(ROOT, texts)) {
      if (ours.contains(module.getName() + ".tla")) {
        add(surface.names, module, ours);
        surface.addCalls(module, ours);
      }
    }
    return surface;
  }

  /** Each module's constants, variables and operators. */
  Surface names() {
    return names;
  }

  /**
   * Whose replacement by {@code <-} changes each operator: those that it calls, or also those that
   * they do.
   */
  Surface calls(boolean indirectly) {
    Surface surface = new Surface();
    callees.forEach(
        (caller, direct) -> {
          Set<String> all = new TreeSet<>(direct);
          for (int known = 0; indirectly && known < all.size(); ) {
            known = all.size();
            List.copyOf(all).forEach(callee -> all.addAll(callees.getOrDefault(callee, Set.of())));
          }
          if (indirectly) {
            List.copyOf(all).forEach(callee -> all.addAll(aliases.getOrDefault(callee, Set.of())));
          }
          for (String name : indirectly ? aliases.get(caller) : Set.of(caller)) {
            all.forEach(callee -> surface.add(name, callee));
          }
        });
    return surface;
  }

  private void addCalls(ModuleNode module, List<String> ours) {
    Set<SymbolNode> replaceable =
        Stream.of(module.getOpDefs())
            .filter(op -> ours.contains(op.getOriginallyDefinedInModuleNode().getName() + ".tla"))
            .collect(Collectors.toSet());
    for (OpDefNode operator : module.getOpDefs()) {
      aliases
          .computeIfAbsent(qualified(operator), name -> new TreeSet<>())
          .add(module.getName() + "!" + operator.getName());
      if (operator.getOriginallyDefinedInModuleNode() == module) {
        Set<String> called = callees.computeIfAbsent(qualified(operator), name -> new TreeSet<>());
        Deque<SemanticNode> open = new ArrayDeque<>(List.of(operator.getBody()));
        while (!open.isEmpty()) {
          SemanticNode node = open.pop();
          SymbolNode used =
              node instanceof OpApplNode call
                  ? call.getOperator()
                  : node instanceof OpArgNode passed ? passed.getOp() : null;
          if (replaceable.contains(used)) {
            called.add(qualified((OpDefNode) used));
          } else if (used instanceof OpDefNode lambda
              && "LAMBDA".equals(lambda.getName().toString())) {
            open.push(lambda.getBody());
          }
          Stream.ofNullable(node.getChildren())
              .flatMap(Stream::of)
              .filter(Objects::nonNull)
              .forEach(open::push);
        }
      }
    }
  }

  private static String qualified(OpDefNode operator) {
    return operator.getOriginallyDefinedInModuleNode().getName() + "!" + operator.getName();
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
}

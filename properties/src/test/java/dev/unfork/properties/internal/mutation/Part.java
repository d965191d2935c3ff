package dev.unfork.properties.internal.mutation;

import dev.unfork.properties.internal.engine.catalog.Names;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A part of the reference that gets a score.
 *
 * @param packages under {@code dev.unfork.impl}
 */
record Part(String name, List<String> packages) {
  static final List<Part> ALL =
      List.of(
          new Part("wrapper", List.of("wrapper", "tendermint", "accountable")),
          new Part("gadget", List.of("gadget", "dolevstrong", "synchotstuff", "certifiable")),
          new Part("epoch", List.of("epoch", "agreement")),
          new Part("repair", List.of("repair", "detection", "hotstuff", "chained")),
          new Part("median", List.of("median")),
          new Part("codec", List.of("codec")),
          new Part("shared", List.of("core", "crypto", "inner", "internal", "scripted")));

  private static final String ROOT = "dev.unfork.impl.";

  /** The package under {@code dev.unfork.impl} that a class belongs to. */
  static String packageOf(String className) {
    return className.substring(ROOT.length(), className.indexOf('.', ROOT.length()));
  }

  /** A package of the reference that is in no part would have no score. */
  static void requireAllCovered(Path sources) throws IOException {
    try (DirectoryStream<Path> folders =
        Files.newDirectoryStream(sources.resolve(ROOT.replace('.', '/')), Files::isDirectory)) {
      for (Path folder : folders) {
        if (ALL.stream()
            .noneMatch(part -> part.packages.contains(folder.getFileName().toString()))) {
          throw new IllegalStateException(folder + " is in no part");
        }
      }
    }
  }

  Stream<String> globs() {
    return packages.stream().map(name -> ROOT + name + ".*");
  }

  /** Those of these parts that are named, with commas between, or "all". */
  static List<Part> named(String names, List<Part> parts) {
    return "all".equals(names)
        ? parts
        : Stream.of(names.split(","))
            .map(name -> Names.choose("part", name, parts, Part::name))
            .toList();
  }
}

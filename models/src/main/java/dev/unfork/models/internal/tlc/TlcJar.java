package dev.unfork.models.internal.tlc;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.corrections.Corrections;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A TLC, and the classes of ours that go before it on a child's class path.
 *
 * @param corrections the class files that correct it, which only the bundled version has
 */
record TlcJar(Path file, SortedMap<String, byte[]> corrections) {
  private static final Pattern PART_OF_TLC =
      Pattern.compile("(tlc2|tla2sany|util)/.*\\.class|tla2sany/StandardModules/.*\\.tla");
  private static Optional<TlcJar> corrected = Optional.empty();

  /** A user's jar counts as the bundled one if TLC is the same in both, class for class. */
  static TlcJar of(Optional<Path> own) throws IOException {
    if (own.isEmpty()) {
      return bundled();
    }
    Path file = own.get().toAbsolutePath();
    // Else a JVM that also has our jar would take the bundled TLC from there, uncorrected.
    try (ZipFile entries = new ZipFile(file.toFile())) {
      if (entries.getEntry("tlc2/TLC.class") == null) {
        throw new ZipException();
      }
    } catch (ZipException notTlc) {
      throw new IOException(file + " is not a jar with the class tlc2.TLC", notTlc);
    }
    boolean same = buildIn(file).equals(buildIn(homeOf(tlc2.TLC.class)));
    return new TlcJar(file, same ? bundled().corrections : new TreeMap<>());
  }

  static synchronized TlcJar bundled() throws IOException {
    if (corrected.isPresent()) {
      return corrected.get();
    }
    try {
      TlcJar jar = new TlcJar(homeOf(tlc2.TLC.class), Corrections.classFiles());
      corrected = Optional.of(jar);
      return jar;
    } catch (IllegalStateException misfit) {
      throw new IOException(misfit.getMessage() + "; give your own with --tla2tools", misfit);
    }
  }

  /** Tells this TLC, with its corrections, from any other. */
  String build() throws IOException {
    StringBuilder sums = new StringBuilder(buildIn(file));
    for (byte[] bytes : corrections.values()) {
      CRC32 sum = new CRC32();
      sum.update(bytes);
      sums.append(' ').append(sum.getValue());
    }
    return TlcJob.hash(sums.toString());
  }

  /** Only TLC's own entries count, so that its jar and one that bundles it give the same. */
  static String buildIn(Path jar) throws IOException {
    try (ZipFile entries = new ZipFile(jar.toFile())) {
      return TlcJob.hash(
          entries.stream()
              .filter(entry -> PART_OF_TLC.matcher(entry.getName()).matches())
              .map(entry -> entry.getName() + " " + entry.getCrc())
              .sorted()
              .collect(Collectors.joining("\n")));
    }
  }

  /** Puts the corrections and {@link Tether} into the workspace, and gives the class path. */
  String install(Workspace workspace, boolean withOurs) throws IOException {
    Map<String, byte[]> classes = new TreeMap<>(corrections);
    String tether = Tether.class.getName().replace('.', '/');
    classes.put(tether + ".class", Corrections.classFile(tether));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
      jar.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, byte[]> type : classes.entrySet()) {
        jar.putNextEntry(new ZipEntry(type.getKey()));
        jar.write(type.getValue());
      }
    }
    // By its bare name, so that no character in the folder's can split the class path.
    List<String> path = new ArrayList<>();
    path.add(workspace.writeClasses(bytes.toByteArray()));
    path.add(file.toString());
    if (withOurs) {
      path.addAll(List.of(homeOf(Tlc.class).toString(), homeOf(BadInput.class).toString()));
    }
    return String.join(File.pathSeparator, path);
  }

  private static Path homeOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null) {
      throw new IllegalStateException(type + " was not loaded from a jar");
    }
    return Path.of(URI.create(source.getLocation().toString()));
  }
}

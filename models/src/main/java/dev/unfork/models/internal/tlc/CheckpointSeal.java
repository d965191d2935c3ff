package dev.unfork.models.internal.tlc;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The checksums of a checkpoint, and the main class of a TLC that writes them. TLC would take a
 * zeroed queue for an empty one, and report success.
 */
public final class CheckpointSeal {
  private static final String FILE = "seal";
  private static final String SAVED = "@!@!@ENDMSG 2196 ";
  private static final Pattern FAILED = Pattern.compile("@!@!@STARTMSG \\d+:[12] ");

  /** TLC's thread that saves also reports it, and so saves no more until the seal is written. */
  private static final class Watched extends PrintStream {
    private final Path runs;
    private volatile boolean failed;

    Watched(Path runs) {
      super(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
      this.runs = runs;
    }

    @Override
    public void println(@Nullable String message) {
      super.println(message);
      String text = String.valueOf(message);
      if (FAILED.matcher(text).find()) {
        // TLC would now save once more, with the bad state as seen, and the next run would pass.
        failed = true;
        tlc2.TLCGlobals.chkptDuration = 0;
      } else if (text.contains(SAVED) && !failed) {
        try {
          seal(latest(runs).orElseThrow());
        } catch (IOException failure) {
          throw new UncheckedIOException(failure);
        }
      }
    }
  }

  private CheckpointSeal() {}

  /** The arguments are those of TLC, with a {@code -metadir}. */
  public static void main(String[] args) throws Exception {
    System.setOut(new Watched(Path.of(args[List.of(args).indexOf("-metadir") + 1])));
    tlc2.TLC.main(args);
  }

  /**
   * TLC names a run's folder by its time, and removes it when the run has finished. One that was
   * cut while saving is passed over.
   */
  static Optional<Path> latest(Path runs) throws IOException {
    List<Path> whole = new ArrayList<>();
    try (DirectoryStream<Path> saved =
        Files.newDirectoryStream(runs, run -> Files.exists(run.resolve("vars.chkpt")))) {
      for (Path run : saved) {
        if (files(run, ".tmp").isEmpty()) {
          whole.add(run);
        }
      }
    }
    return whole.stream().max(Comparator.naturalOrder());
  }

  static boolean isIntact(Path run) throws IOException {
    return Files.exists(run.resolve(FILE))
        && Arrays.equals(Files.readAllBytes(run.resolve(FILE)), checksums(run));
  }

  private static void seal(Path run) throws IOException {
    Path draft = Files.write(run.resolve(FILE + ".next"), checksums(run));
    Files.move(draft, run.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
  }

  private static byte[] checksums(Path run) throws IOException {
    StringBuilder text = new StringBuilder("format 1\n");
    for (Path file : files(run, ".chkpt")) {
      CRC32C sum = new CRC32C();
      try (InputStream bytes = new CheckedInputStream(Files.newInputStream(file), sum)) {
        long length = bytes.transferTo(OutputStream.nullOutputStream());
        text.append(file.getFileName() + " " + length + " " + sum.getValue() + "\n");
      }
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static List<Path> files(Path run, String ending) throws IOException {
    try (Stream<Path> all = Files.list(run)) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }
}

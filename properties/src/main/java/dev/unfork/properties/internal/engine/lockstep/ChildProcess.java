package dev.unfork.properties.internal.engine.lockstep;

import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A user's program as a process that answers lines with lines. It does not outlive this JVM. */
final class ChildProcess implements AutoCloseable {
  static final int MAX_ANSWER_BYTES = 4 << 20;

  private static final int ERROR_BYTES_KEPT = 2_000;
  private static final long GRACE_MILLIS = 500;

  private final Process process;
  private final Duration timeout;
  private final InputStream output;
  private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
  private final Set<ProcessHandle> family = ConcurrentHashMap.newKeySet();
  private final Thread errorReader;
  private final Thread hook;
  private String lastInputs = "";

  // A pipe can block for ever either way, so another thread does both the writing and the reading.
  private final ExecutorService pipes = Executors.newSingleThreadExecutor(ChildProcess::daemon);

  ChildProcess(List<String> command, Duration timeout) {
    Process started;
    try {
      started = new ProcessBuilder(command).start();
    } catch (IOException failure) {
      Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
      throw new BadInput(
          "cannot start '" + command.get(0) + "' (" + cause.getMessage() + ")", failure);
    }
    ByteArrayOutputStream tail = errors;
    Set<ProcessHandle> known = family;
    this.process = started;
    this.timeout = timeout;
    this.output = new BufferedInputStream(started.getInputStream());
    this.errorReader = daemon(() -> keepTail(started.getErrorStream(), tail));
    this.hook = new Thread(() -> end(started, known));
    Runtime.getRuntime().addShutdownHook(hook);
    errorReader.start();
  }

  /** Sends the text, and returns the next line of standard output that is not blank. */
  String ask(String text, String occasion) {
    lastInputs = text;
    try {
      return pipes.submit(() -> exchange(text)).get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException silence) {
      throw failure(
          Text.format(
              "gave no answer to %s within %s s; it must print one line and flush, or raise --timeout",
              occasion, timeout.toSeconds()));
    } catch (ExecutionException failure) {
      throw failure(
          failure.getCause() instanceof IOException
              ? ending() + " before it answered " + occasion
              : "printed more than " + (MAX_ANSWER_BYTES >> 20) + " MiB in answer to " + occasion);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw failure("was interrupted");
    }
  }

  /** Notes the processes that it has started, which could not be found once it has died. */
  void noteFamily() {
    process.descendants().forEach(family::add);
  }

  /** Ends the program, and says what it did wrong. */
  ProgramFailure failure(String what) {
    end(process, family);
    try {
      errorReader.join(GRACE_MILLIS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    return new ProgramFailure(what, errors.toString(StandardCharsets.UTF_8).strip(), lastInputs);
  }

  @Override
  public void close() {
    noteFamily();
    // The end of its input lets a program write its coverage or its logs first.
    pipes.submit(
        () -> {
          process.getOutputStream().close();
          return process.waitFor();
        });
    hasExited();
    end(process, family);
    pipes.shutdownNow();
    Runtime.getRuntime().removeShutdownHook(hook);
  }

  private String exchange(String text) throws IOException {
    try {
      process.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException closed) {
      // What it printed before it stopped reading says more than the broken pipe.
      return readLine();
    }
    return readLine();
  }

  private String readLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int read = 0; read <= MAX_ANSWER_BYTES; read++) {
      int next = output.read();
      if (next > ' ' || next >= 0 && next != '\n' && line.size() > 0) {
        line.write(next);
      } else if (line.size() > 0) {
        return line.toString(StandardCharsets.UTF_8).replace("\uFEFF", "").strip();
      } else if (next < 0) {
        throw new EOFException();
      }
    }
    throw new IllegalStateException("flooded");
  }

  private String ending() {
    return hasExited() ? "exited with status " + process.exitValue() : "closed its standard output";
  }

  private boolean hasExited() {
    try {
      return process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  // Through the handles, since Process.destroy would close the streams that are still being read.
  private static void end(Process process, Set<ProcessHandle> family) {
    process.descendants().forEach(family::add);
    process.toHandle().destroyForcibly();
    family.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  private static void keepTail(InputStream stream, ByteArrayOutputStream tail) {
    byte[] chunk = new byte[ERROR_BYTES_KEPT];
    try {
      for (int read = stream.read(chunk); read >= 0; read = stream.read(chunk)) {
        synchronized (tail) {
          byte[] kept = tail.toByteArray();
          int dropped = Math.max(0, kept.length + read - ERROR_BYTES_KEPT);
          tail.reset();
          tail.write(kept, dropped, kept.length - dropped);
          tail.write(chunk, 0, read);
        }
      }
    } catch (IOException closed) {
      tail.write('\n');
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    return thread;
  }
}

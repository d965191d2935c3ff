package dev.unfork.properties.internal.engine.process;

import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * A user's program as a process that answers lines with lines. It does not outlive this JVM. An
 * exchange that fails ends it, and throws a {@link ProgramFailure}.
 */
public final class ChildProcess {
  private static final int MAX_ANSWER_BYTES = 4 << 20;
  private static final int ERROR_BYTES_KEPT = 2_000;
  private static final long GRACE_MILLIS = 500;
  private static final int QUOTED_CHARS = 200;

  private final Process process;
  private final ProcessFamily family;
  private final Duration timeout;
  private final ByteArrayOutputStream errors;
  private final Thread errorReader;
  private final ByteArrayOutputStream inputs = new ByteArrayOutputStream();
  private boolean answered;

  /** What it has printed: the last answer, and from {@link #unread} on what came after that. */
  private byte[] output = new byte[8_192];

  private int answerStart;
  private int unread;
  private int filled;

  private volatile boolean waiting;
  private volatile long waitingSince;
  private volatile boolean timedOut;
  private volatile boolean ended;

  private ChildProcess(Process process, String mark, Duration timeout) {
    ByteArrayOutputStream tail = new ByteArrayOutputStream();
    this.process = process;
    this.family = new ProcessFamily(process, mark);
    this.timeout = timeout;
    this.errors = tail;
    this.errorReader = Watchdog.inBackground(() -> keepTail(process.getErrorStream(), tail));
  }

  /**
   * Starts the command, with no shell.
   *
   * @param timeout for each answer
   */
  public static ChildProcess start(List<String> command, Duration timeout) {
    String mark = UUID.randomUUID().toString();
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put(ProcessFamily.MARK, mark);
    // Otherwise Python orders a set of strings differently in each process.
    builder.environment().putIfAbsent("PYTHONHASHSEED", "0");
    return Watchdog.watch(
        () -> {
          try {
            return new ChildProcess(builder.start(), mark, timeout);
          } catch (IOException failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new BadInput(
                "cannot start '" + command.get(0) + "' (" + cause.getMessage() + ")", failure);
          }
        });
  }

  /** Ends some programs. The end of its input lets each write its coverage or its logs first. */
  public static void close(Collection<ChildProcess> children) {
    for (ChildProcess child : children) {
      child.noteFamily();
      Watchdog.inBackground(child::closeInput);
    }
    long limit = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
    for (ChildProcess child : children) {
      child.hasExited(TimeUnit.NANOSECONDS.toMillis(limit - System.nanoTime()));
      child.end();
    }
  }

  /** Adds to what the next {@link #flush} sends. */
  public void write(byte[] bytes) {
    if (answered) {
      answered = false;
      inputs.reset();
    }
    inputs.writeBytes(bytes);
  }

  /** The same for a whole line. */
  public void write(JsonNode line) {
    write(ExactJson.bytes(line));
    inputs.write('\n');
  }

  /** Sends what has been written since the last answer. */
  public void flush() {
    startWaiting();
    try {
      inputs.writeTo(process.getOutputStream());
      process.getOutputStream().flush();
    } catch (IOException closed) {
      // What it printed before it stopped reading says more than the broken pipe.
      return;
    } finally {
      waiting = false;
    }
  }

  /** The next line of standard output that is not blank, which must be one JSON value. */
  public JsonNode answer(Supplier<String> occasion) {
    startWaiting();
    try {
      readLine(occasion);
    } catch (IOException closed) {
      waiting = false;
      throw silence(occasion.get());
    }
    waiting = false;
    answered = true;
    try {
      return ExactJson.READER.readTree(
          new ByteArrayInputStream(output, answerStart, answerBytes()));
    } catch (StreamConstraintsException tooLarge) {
      String limits =
          ", which is nested more than %s deep, or has a number of more than %,d digits";
      throw wrong(occasion.get(), Text.format(limits, ExactJson.MAX_NESTING, ExactJson.MAX_DIGITS));
    } catch (IOException garbage) {
      throw wrong(
          occasion.get(), ", which is not one JSON object; print other things to standard error");
    }
  }

  /** The answer to a tick, which must repeat its time. */
  public ObjectNode answerToTick(long time) {
    JsonNode answer = answer(() -> tickOf(time));
    if (answer.path("time").asLong(-1) != time) {
      throw wrong(tickOf(time), "; it must print one line for each tick, with that \"time\"");
    }
    for (String field : List.of("send", "events")) {
      if (answer.hasNonNull(field) && !answer.path(field).isArray()) {
        throw wrong(tickOf(time), ", in which \"" + field + "\" is no list");
      }
    }
    return (ObjectNode) answer;
  }

  /** What a failure calls a tick. */
  public static String tickOf(long time) {
    return "the tick of time " + time;
  }

  /** The length of the last answer. */
  public int answerBytes() {
    return unread - answerStart;
  }

  /** Notes the processes that it has started. */
  public void noteFamily() {
    family.note();
  }

  /** Whether it has been ended. */
  public boolean isEnded() {
    return ended;
  }

  /** Ends the program, and says what is wrong with its last answer. */
  public ProgramFailure wrong(String occasion, String why) {
    String answer = new String(output, answerStart, answerBytes(), StandardCharsets.UTF_8);
    String quoted = "'" + Text.cut(answer.replace("\uFEFF", "").strip(), QUOTED_CHARS) + "'";
    return failure("answered " + occasion + " with " + quoted + why, false);
  }

  void endIfStuck() {
    long waited = waiting ? System.nanoTime() - waitingSince : 0;
    if (waited > timeout.toNanos()) {
      timedOut = true;
      end();
    } else if (waited > TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS) && !process.isAlive()) {
      // One that it has started holds its output open.
      end();
    }
  }

  void end() {
    ended = true;
    family.end();
    Watchdog.forget(this);
  }

  private void startWaiting() {
    waitingSince = System.nanoTime();
    waiting = true;
  }

  private void readLine(Supplier<String> occasion) throws IOException {
    System.arraycopy(output, unread, output, 0, filled - unread);
    filled -= unread;
    answerStart = 0;
    for (unread = 0; unread <= MAX_ANSWER_BYTES; unread++) {
      if (unread == filled && !readMore()) {
        if (unread == answerStart || timedOut) {
          throw new EOFException();
        }
        return;
      } else if (unread == answerStart && (output[unread] & 0xFF) <= ' ') {
        answerStart++;
      } else if (output[unread] == '\n') {
        return;
      }
    }
    String flood =
        "floods: it printed more than " + (MAX_ANSWER_BYTES >> 20) + " MiB in answer to ";
    throw failure(flood + occasion.get(), false);
  }

  private boolean readMore() throws IOException {
    output = filled < output.length ? output : Arrays.copyOf(output, 2 * filled);
    int read = process.getInputStream().read(output, filled, output.length - filled);
    filled += Math.max(0, read);
    return read > 0;
  }

  private ProgramFailure silence(String occasion) {
    if (timedOut) {
      return failure(
          Text.format(
              "hangs: it gave no answer to %s within %s s; it must print one line and flush, or raise --timeout",
              occasion, timeout.toSeconds()),
          false);
    }
    boolean exited = hasExited(GRACE_MILLIS);
    String ending =
        exited ? "exited with status " + process.exitValue() : "closed its standard output";
    return failure(ending + " before it answered " + occasion, true);
  }

  private ProgramFailure failure(String what, boolean died) {
    end();
    try {
      errorReader.join(GRACE_MILLIS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    String tail = errors.toString(StandardCharsets.UTF_8).strip();
    return new ProgramFailure(what, tail, inputs.toString(StandardCharsets.UTF_8), died);
  }

  private void closeInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException gone) {
      end();
    }
  }

  private boolean hasExited(long withinMillis) {
    try {
      return process.waitFor(withinMillis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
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
}

package dev.unfork.models.internal.tlc;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A child JVM in which {@link TlcLoop} runs. There are as many as have been wanted at once. */
final class TlcWorker {
  private static final Deque<TlcWorker> IDLE = new ConcurrentLinkedDeque<>();

  private final Workspace workspace;
  private final Process process;

  private TlcWorker(Workspace workspace, Process process) {
    this.workspace = workspace;
    this.process = process;
  }

  /** Runs TLC on these files. A worker that does not answer in time, or at all, is killed. */
  static Tlc.Exit execute(Map<String, String> files, List<String> arguments, Duration timeout)
      throws IOException, InterruptedException {
    TlcWorker idle = IDLE.pollFirst();
    TlcWorker worker = idle == null ? start() : idle;
    boolean reusable = false;
    try {
      Optional<String> answer = worker.ask(files, arguments, timeout);
      int status = answer.isPresent() ? Integer.parseInt(answer.get()) : worker.process.waitFor();
      Tlc.Exit exit = new Tlc.Exit(OptionalInt.of(status), worker.workspace.output());
      worker.workspace.clear();
      reusable = answer.isPresent();
      return exit;
    } catch (TimeoutException late) {
      return new Tlc.Exit(OptionalInt.empty(), "");
    } catch (ExecutionException | NumberFormatException unreadable) {
      throw new IOException(unreadable);
    } finally {
      if (reusable) {
        IDLE.addFirst(worker);
      } else {
        worker.workspace.close();
      }
    }
  }

  private static TlcWorker start() throws IOException {
    List<String> arguments = new ArrayList<>();
    StaticState.OPENED.forEach(
        name -> arguments.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    // A worker lives long enough for the JVM's own inlining and a larger heap to pay off.
    arguments.addAll(List.of("-Xmn256m", "-XX:FreqInlineSize=325", "-XX:InlineSmallCode=2500"));
    // A thread of the common pool would outlive the job that started it.
    arguments.add("-Djava.util.concurrent.ForkJoinPool.common.parallelism=0");
    TlcJar tools = TlcJar.bundled();
    arguments.addAll(List.of(TlcLoop.class.getName(), tools.file().toString()));
    Workspace workspace = Workspace.create();
    ProcessBuilder command = Tlc.java(tools, workspace, arguments);
    command.redirectError(Redirect.appendTo(workspace.outputFile()));
    return new TlcWorker(workspace, workspace.start(command));
  }

  /** Nothing if the JVM has ended instead. */
  private Optional<String> ask(Map<String, String> files, List<String> arguments, Duration timeout)
      throws IOException, InterruptedException, ExecutionException, TimeoutException {
    workspace.write(files);
    process.outputWriter(StandardCharsets.UTF_8).append(String.join(" ", arguments) + "\n").flush();
    FutureTask<Optional<String>> answer =
        new FutureTask<>(
            () ->
                process
                    .inputReader()
                    .lines()
                    .filter(line -> line.startsWith(TlcLoop.ANSWER))
                    .map(line -> line.substring(TlcLoop.ANSWER.length()))
                    .findFirst());
    new Thread(answer).start();
    return answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
  }
}

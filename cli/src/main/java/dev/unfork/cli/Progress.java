package dev.unfork.cli;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Progress on standard error: a bar on a terminal, and elsewhere a line now and then. */
final class Progress implements AutoCloseable {
  /** For a number of steps that is not known. */
  static final long UNKNOWN = -1;

  private static final long NANOS_BETWEEN_LINES = TimeUnit.SECONDS.toNanos(20);

  private final PrintWriter errors;
  private final String task;
  private Optional<ProgressBar> bar = Optional.empty();
  private long total;
  private long done;
  private long lastLine = System.nanoTime();

  Progress(PrintWriter errors, String task) {
    this.errors = errors;
    this.task = task;
  }

  synchronized void start(long steps) {
    total = steps;
    if (System.console() != null) {
      ProgressBarBuilder builder = new ProgressBarBuilder().setTaskName(task).setInitialMax(steps);
      bar =
          Optional.of(
              builder.setStyle(ProgressBarStyle.ASCII).hideEta().clearDisplayOnFinish().build());
    }
  }

  synchronized void step() {
    done++;
    bar.ifPresent(ProgressBar::step);
    if (bar.isEmpty() && System.nanoTime() - lastLine > NANOS_BETWEEN_LINES) {
      lastLine = System.nanoTime();
      errors.println(task + ": " + done + (total == UNKNOWN ? "" : " of " + total));
    }
  }

  @Override
  public synchronized void close() {
    bar.ifPresent(ProgressBar::close);
    bar = Optional.empty();
  }
}

package dev.unfork.properties.internal.engine.trace;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * The merged lines, time by time. Of a long trace, another thread reads the next lines while these
 * are judged.
 */
final class Timeline implements AutoCloseable {
  /** Enough that neither thread waits for the other's slow moments. */
  private static final int BATCHES_AHEAD = 4;

  private final Merge merge;
  private final Deque<List<TimedLine>> times = new ArrayDeque<>();
  private final PriorityQueue<Merge.Ending> endings =
      new PriorityQueue<>(
          Comparator.comparingLong(Merge.Ending::last)
              .thenComparingLong(Merge.Ending::horizon)
              .thenComparing(ending -> ending.file().name()));
  private final Deque<CompletableFuture<Merge.Batch>> coming = new ArrayDeque<>();
  private @Nullable ExecutorService reader;
  private List<TimedLine> current = List.of();
  private boolean allRead;

  Timeline(List<TraceFile> files) {
    this.merge = new Merge(files);
  }

  /** The lines of the next time; none after the last. */
  List<TimedLine> next() {
    while (times.isEmpty() && !allRead) {
      takeBatch();
    }
    current = Objects.requireNonNullElse(times.poll(), List.of());
    return current;
  }

  /** The lines from the current time through a later one. */
  Stream<TimedLine> through(long time) {
    while (!allRead && (times.isEmpty() || times.getLast().get(0).time() <= time)) {
      takeBatch();
    }
    return Stream.concat(
            Stream.of(current), times.stream().takeWhile(lines -> lines.get(0).time() <= time))
        .flatMap(List::stream);
  }

  /** Takes the next of the files that tell nothing of this time; null if there is none. */
  Merge.@Nullable Ending endedBefore(long time) {
    return endings.isEmpty() || endings.element().last() >= time ? null : endings.remove();
  }

  /** Waits until the files are no longer being read. */
  void awaitReader() {
    coming.forEach(Timeline::join);
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.shutdownNow();
    }
  }

  private void takeBatch() {
    Merge.Batch batch = coming.isEmpty() ? merge.next() : join(coming.remove());
    times.addAll(batch.times());
    endings.addAll(batch.endings());
    allRead = batch.last();
    while (!allRead && coming.size() < BATCHES_AHEAD) {
      ExecutorService thread =
          reader == null ? Executors.newSingleThreadExecutor(Timeline::daemon) : reader;
      reader = thread;
      coming.add(CompletableFuture.supplyAsync(merge::next, thread));
    }
  }

  // It may be waiting for standard input when the verdict is already known.
  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "trace reader");
    thread.setDaemon(true);
    return thread;
  }

  private static Merge.Batch join(CompletableFuture<Merge.Batch> batch) {
    try {
      return batch.join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }
}

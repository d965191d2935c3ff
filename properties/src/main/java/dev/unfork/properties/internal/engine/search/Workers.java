package dev.unfork.properties.internal.engine.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A fixed number of threads that do tasks in the order given. */
public final class Workers implements AutoCloseable {
  private final Optional<ExecutorService> pool;

  /**
   * How many tasks may be done ahead of the first that is not, so that one long task leaves no
   * thread idle.
   */
  private static final int AHEAD = 4_096;

  /** With one thread, tasks run on the caller's. */
  public Workers(int threads) {
    this.pool =
        threads == 1 ? Optional.empty() : Optional.of(Executors.newFixedThreadPool(threads));
  }

  /**
   * Hands the results of tasks 0 to count − 1 to {@code wantsMore}, in that order, for as long as
   * it does. A task's exception is thrown here.
   */
  public <T> void inOrder(int count, IntFunction<T> task, Predicate<T> wantsMore) {
    Deque<Supplier<T>> pending = new ArrayDeque<>();
    int started = 0;
    try {
      do {
        for (; started < count && pending.size() < AHEAD; started++) {
          int number = started;
          Supplier<T> work = () -> task.apply(number);
          pending.add(
              pool.isEmpty() ? work : CompletableFuture.supplyAsync(work, pool.get())::join);
        }
      } while (!pending.isEmpty() && wantsMore.test(pending.remove().get()));
    } catch (CompletionException failure) {
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }

  @Override
  public void close() {
    pool.ifPresent(ExecutorService::shutdownNow);
  }
}

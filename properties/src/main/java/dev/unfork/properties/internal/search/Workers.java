package dev.unfork.properties.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** A fixed number of threads that do tasks in the order given. */
public final class Workers implements AutoCloseable {
  private final Optional<ExecutorService> pool;

  /** With one thread, tasks run on the caller's. */
  public Workers(int threads) {
    this.pool =
        threads == 1 ? Optional.empty() : Optional.of(Executors.newFixedThreadPool(threads));
  }

  /** The results of all tasks, in their order. A task's exception is thrown here. */
  public <T> List<T> all(List<Supplier<T>> tasks) {
    if (pool.isEmpty()) {
      return tasks.stream().map(Supplier::get).toList();
    }
    ExecutorService executor = pool.get();
    List<CompletableFuture<T>> futures =
        tasks.stream().map(task -> CompletableFuture.supplyAsync(task, executor)).toList();
    try {
      return futures.stream().map(CompletableFuture::join).toList();
    } catch (java.util.concurrent.CompletionException failure) {
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }

  @Override
  public void close() {
    pool.ifPresent(ExecutorService::shutdownNow);
  }
}

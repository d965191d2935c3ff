package dev.unfork.properties.internal.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** The most that a piece of work keeps alive, found by collecting the garbage while it runs. */
final class PeakMemory {
  private static final int SAMPLES = 60;

  private PeakMemory() {}

  /** In bytes. The work is repeated, so that the samples fall on all parts of it. */
  static long of(Runnable work) {
    long idle = Math.min(live(), live());
    CompletableFuture<Long> peak =
        CompletableFuture.supplyAsync(
            () ->
                IntStream.range(0, SAMPLES)
                    .mapToLong(sample -> liveAfterAPause())
                    .max()
                    .orElseThrow());
    while (!peak.isDone()) {
      work.run();
    }
    return peak.join() - Math.min(idle, live());
  }

  private static long liveAfterAPause() {
    LockSupport.parkNanos(3_000_000);
    return live();
  }

  private static long live() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .map(MemoryPoolMXBean::getCollectionUsage)
        .mapToLong(usage -> usage.getUsed())
        .sum();
  }
}

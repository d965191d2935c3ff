package dev.unfork.properties.internal.engine.process;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Ends the processes that keep a thread waiting, and all that are left when the JVM ends. A pipe
 * can block for ever either way, and handing each exchange to another thread would double its cost.
 */
final class Watchdog {
  private static final long NANOS_BETWEEN_LOOKS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final Set<ChildProcess> WATCHED = ConcurrentHashMap.newKeySet();
  private static boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Watchdog::endAll));
    inBackground(
        () -> {
          while (!Thread.interrupted()) {
            LockSupport.parkNanos(NANOS_BETWEEN_LOOKS);
            WATCHED.forEach(ChildProcess::endIfStuck);
          }
        });
  }

  private Watchdog() {}

  /** Starts a process, unless the JVM is ending and could no longer end it. */
  static synchronized ChildProcess watch(Supplier<ChildProcess> start) {
    if (exiting) {
      throw new ProgramFailure("was interrupted");
    }
    ChildProcess child = start.get();
    WATCHED.add(child);
    return child;
  }

  static void forget(ChildProcess child) {
    WATCHED.remove(child);
  }

  static Thread inBackground(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static synchronized void endAll() {
    exiting = true;
    WATCHED.forEach(ChildProcess::end);
  }
}

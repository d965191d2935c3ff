package dev.unfork.models.internal.tlc;

import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.Optional;

/**
 * The main class of every child JVM. It runs the real one, and ends with the parent, which cannot
 * see to that itself if it is killed. It uses nothing else of ours, so as to go with any TLC.
 */
public final class Tether implements Runnable {
  /** Names the workspace. */
  static final String FOLDER = "unfork.workspace";

  private static final int MILLIS_BETWEEN_LOOKS = 100;
  private static final int TRIES_TO_DELETE = 20;

  private final long parent;
  private final boolean watching;

  private Tether(long parent, boolean watching) {
    this.parent = parent;
    this.watching = watching;
  }

  /** The arguments are the parent's process id, the main class, and its arguments. */
  @SuppressWarnings("nullness:argument") // A static method has no receiver.
  public static void main(String[] args) throws Throwable {
    long parent = Long.parseLong(args[0]);
    Thread watcher = new Thread(new Tether(parent, true));
    watcher.setDaemon(true);
    watcher.start();
    // TLC may end between two looks.
    Runtime.getRuntime().addShutdownHook(new Thread(new Tether(parent, false)));
    try {
      Object rest = Arrays.copyOfRange(args, 2, args.length);
      Class.forName(args[1]).getMethod("main", String[].class).invoke(null, rest);
    } catch (InvocationTargetException failure) {
      Throwable cause = failure.getCause();
      throw cause == null ? failure : cause;
    }
  }

  @Override
  public void run() {
    do {
      try {
        // The parent itself would look alive until someone has collected its status.
        Optional<ProcessHandle> current = ProcessHandle.current().parent();
        if (current.isEmpty() || current.get().pid() != parent) {
          leave();
        }
        Thread.sleep(watching ? MILLIS_BETWEEN_LOOKS : 0);
      } catch (InterruptedException | OutOfMemoryError passing) {
        Thread.yield();
      }
    } while (watching);
  }

  /** Removes the workspace, and ends at once. */
  static synchronized void leave() {
    File folder = new File(System.getProperty(FOLDER, ""));
    // TLC may still be making files.
    for (int tries = 0; folder.exists() && tries < TRIES_TO_DELETE; tries++) {
      delete(folder);
    }
    Runtime.getRuntime().halt(1);
  }

  private static void delete(File file) {
    File[] inside = file.listFiles();
    if (inside != null) {
      for (File each : inside) {
        delete(each);
      }
    }
    file.delete();
  }
}

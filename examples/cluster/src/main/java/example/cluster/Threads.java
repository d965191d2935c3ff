package example.cluster;

/** Threads that end with their process, and end it if they fail. */
final class Threads {
  /** A thread's work. */
  interface Task {
    void run() throws Exception;
  }

  private Threads() {}

  static Thread start(Task task) {
    Thread thread =
        new Thread(
            () -> {
              try {
                task.run();
              } catch (Exception | Error failure) {
                failure.printStackTrace();
                Runtime.getRuntime().halt(Main.NO_VERDICT);
              }
            });
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}

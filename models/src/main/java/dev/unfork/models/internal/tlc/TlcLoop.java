package dev.unfork.models.internal.tlc;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import tlc2.TLC;
import tlc2.output.EC;
import util.InternTable;
import util.SimpleFilenameToStream;
import util.UniqueString;

/**
 * The main class of a JVM that runs one job of TLC after another, and so compiles TLC only once.
 *
 * <p>Each job starts from the same state. TLC's static fields, and all that they refer to, are put
 * back as they were before the first, and a job has threads of its own. If that cannot be had, the
 * JVM ends with the job's status, as TLC itself would.
 */
public final class TlcLoop {
  /** Starts each answer, since the JVM may print to the same stream. */
  static final String ANSWER = "status ";

  private static final Pattern TLC_CLASS =
      Pattern.compile("(tlc2|tla2sany|tla2tex|pcal|util|model)/.*\\.class");
  private static final int MILLIS_TO_END = 2_000;

  private TlcLoop() {}

  /**
   * Reads TLC's arguments from each line of input, and answers with its status. What TLC prints
   * goes to standard error. The only argument is TLC's jar.
   */
  public static void main(String[] args) throws Exception {
    PrintStream answers = System.out;
    System.setOut(System.err);
    StaticState initial = StaticState.of(initialised(args[0]));
    ThreadGroup threads = new ThreadGroup("TLC");
    BufferedReader jobs =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = jobs.readLine(); line != null; line = jobs.readLine()) {
      String[] arguments = line.split(" ");
      FutureTask<Integer> job = new FutureTask<>(() -> check(arguments));
      new Thread(threads, job).start();
      int status;
      try {
        status = job.get();
      } catch (ExecutionException failure) {
        failure.printStackTrace();
        System.exit(1);
        return;
      }
      System.err.flush();
      boolean isOrderly = isVerdict(status) || status == EC.ExitStatus.FAILURE_SPEC_EVAL;
      if (!isOrderly || !haveEnded(threads) || !initial.restore()) {
        System.exit(status);
      }
      answers.println(ANSWER + status);
    }
    // Only the parent's death ends the input.
    Tether.leave();
  }

  /**
   * Whether TLC ended in order: with no error, with a broken invariant or property, or in a
   * deadlock.
   */
  static boolean isVerdict(int status) {
    return status == EC.ExitStatus.SUCCESS
        || status == EC.ExitStatus.VIOLATION_SAFETY
        || status == EC.ExitStatus.VIOLATION_LIVENESS
        || status == EC.ExitStatus.VIOLATION_DEADLOCK;
  }

  /** TLC's own main method would end the JVM. */
  private static int check(String[] arguments) {
    TLC tlc = new TLC();
    if (!tlc.handleParameters(arguments)) {
      return 1;
    }
    tlc.setResolver(new SimpleFilenameToStream());
    return EC.ExitStatus.errorConstantToExitStatus(tlc.process());
  }

  /** All of them now, since one that a job initialised would keep what that job left in it. */
  private static List<Class<?>> initialised(String jar) throws IOException, ClassNotFoundException {
    // Strings are ordered by first use. So that a model's `queue` or `level` takes the same place
    // as in a new JVM, TLCGet's words stay out of the table, and it takes only numbers here.
    InternTable strings = UniqueString.internTbl;
    UniqueString.internTbl = new InternTable(16);
    Class.forName("tlc2.module.TLC");
    UniqueString.internTbl = strings;
    List<Class<?>> classes = new ArrayList<>();
    try (JarFile entries = new JarFile(jar)) {
      for (String file : entries.stream().map(JarEntry::getName).sorted().toList()) {
        if (TLC_CLASS.matcher(file).matches()) {
          classes.add(Class.forName(file.replace(".class", "").replace('/', '.')));
        }
      }
    }
    return classes;
  }

  private static boolean haveEnded(ThreadGroup threads) throws InterruptedException {
    for (int waited = 0; threads.activeCount() > 0 && waited < MILLIS_TO_END; waited++) {
      // The helpers of TLC's queue miss the call to end if they were not yet waiting for it.
      Thread[] left = new Thread[threads.activeCount()];
      for (int k = threads.enumerate(left) - 1; k >= 0; k--) {
        synchronized (left[k]) {
          left[k].notifyAll();
        }
      }
      Thread.sleep(1);
    }
    return threads.activeCount() == 0;
  }
}

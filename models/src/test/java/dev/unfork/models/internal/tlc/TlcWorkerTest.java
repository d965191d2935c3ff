package dev.unfork.models.internal.tlc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.models.internal.check.Specification;
import dev.unfork.models.internal.median.ForestNarrator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** A job gives in a used JVM what it gives in a new one. */
@Isolated("It counts this JVM's children.")
class TlcWorkerTest {
  private static final Duration PATIENT = Duration.ofMinutes(10);

  private static TlcJob job(String definitions, String config) {
    String module =
        "---- MODULE M ----\nEXTENDS Naturals, TLC\nVARIABLE x\n" + definitions + "\n====";
    return new TlcJob(
        "M", Map.of("M", module), "INIT Init NEXT Next " + config, Optional.empty(), true);
  }

  /** Its counterexample follows the order in which TLC first saw the strings. */
  private static TlcJob choosing(String strings) {
    return job(
        "Init == x = \"\"  Next == x' = CHOOSE s \\in {" + strings + "} : TRUE  Good == x = \"\"",
        "INVARIANT Good");
  }

  private static Tlc.Exit inWorker(TlcJob job, Duration timeout)
      throws IOException, InterruptedException {
    return TlcWorker.execute(Tlc.files(job), Tlc.withModel(Tlc.search(job), job), timeout);
  }

  private static String processId(Tlc.Exit exit) {
    return exit.text().split("\\[pid: ")[1].split("]")[0];
  }

  private static ProcessHandle nextWorker() throws IOException, InterruptedException {
    return ProcessHandle.of(Long.parseLong(processId(inWorker(choosing("\"a\""), PATIENT))))
        .orElseThrow();
  }

  @Test
  void nothingPassesFromOneJobToTheNext() throws IOException, InterruptedException {
    Specification forest = Specification.load("forest", new ForestNarrator());
    String counting = "Init == x = 0  Next == x' = (x + 1) % 6  Half == x % 3";
    List<TlcJob> jobs =
        List.of(
            choosing("\"north\", \"south\", \"queue\""),
            choosing("\"south\", \"north\""),
            job(counting, "VIEW Half"),
            job(counting, ""),
            forest.job(forest.manifest().replays().get(0), 2),
            forest.job(forest.manifest().variants().get(0)),
            forest.job(forest.manifest().models().get(0)));
    List<TlcOutput> alone =
        jobs.stream().map(new Tlc(Optional.empty(), PATIENT)::runAlone).toList();
    assertThat(alone).doesNotHaveDuplicates();
    Set<String> processes = new HashSet<>();
    for (int k = 0; k < 2 * jobs.size(); k++) {
      Tlc.Exit exit = inWorker(jobs.get(k % jobs.size()), PATIENT);
      assertThat(TlcOutputParser.parse(exit.text(), exit.status()))
          .isEqualTo(alone.get(k % jobs.size()));
      processes.add(processId(exit));
    }
    assertThat(processes).hasSize(1);
  }

  @Test
  void aJobSeesNoEarlierFileAndAnErrorEndsItsWorker() throws IOException, InterruptedException {
    ProcessHandle worker = nextWorker();
    Tlc.Exit exit =
        inWorker(new TlcJob("M", Map.of(), "INIT Init NEXT Next", Optional.empty(), true), PATIENT);
    assertThat(TlcOutputParser.parse(exit.text(), exit.status()).trouble())
        .contains("File does not exist");
    assertThat(worker.isAlive()).isFalse();
  }

  @Test
  void aTimeOutAndAnInterruptionKillIt() throws IOException, InterruptedException {
    TlcJob endless = job("Init == x = 0  Next == x' = x + 1", "");
    ProcessHandle first = nextWorker();
    assertThat(inWorker(endless, Duration.ZERO).status()).isEmpty();
    assertThat(first.isAlive()).isFalse();

    ProcessHandle second = nextWorker();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> inWorker(endless, PATIENT))
        .isInstanceOfAny(InterruptedException.class, IOException.class);
    Thread.interrupted();
    assertThat(second.isAlive()).isFalse();
  }

  @Test
  void aTimeOutInAJvmOfItsOwnLeavesNoProcess() {
    List<ProcessHandle> idleWorkers = ProcessHandle.current().children().toList();
    TlcJob endless = job("Init == x = 0  Next == x' = x + 1", "");

    assertThat(new Tlc(Optional.empty(), Duration.ZERO).runAlone(endless).trouble())
        .contains("out of time");
    assertThat(ProcessHandle.current().children()).isSubsetOf(idleWorkers);
  }

  @Test
  void aSavedOutputIsOnlyForTheSameJobAndOnlyAVerdict(@TempDir Path folder) throws IOException {
    SavedOutputs saved = new SavedOutputs(folder, "one TLC");
    TlcJob job = choosing("\"a\"");
    saved.keep(job, new Tlc.Exit(OptionalInt.empty(), ""));
    saved.keep(job, new Tlc.Exit(OptionalInt.of(1), "out of memory"));
    assertThat(saved.find(job)).isEmpty();

    Tlc.Exit exit = new Tlc.Exit(OptionalInt.of(12), "two\nlines\n");
    saved.keep(job, exit);
    assertThat(saved.find(choosing("\"a\""))).contains(exit);
    assertThat(new SavedOutputs(folder, "another").find(job)).isEmpty();
    Optional<TlcJob.Sampling> sampled = Optional.of(new TlcJob.Sampling(1, 1));
    for (TlcJob other :
        List.of(
            choosing("\"b\""),
            job.with(new Config("INIT Init NEXT Next")),
            new TlcJob("M", job.files(), job.config(), sampled, true))) {
      assertThat(saved.find(other)).isEmpty();
    }
  }

  private static String buildWith(Path jar, int checker, int other) throws IOException {
    try (ZipOutputStream entries = new ZipOutputStream(Files.newOutputStream(jar))) {
      entries.putNextEntry(new ZipEntry("tlc2/TLC.class"));
      entries.write(checker);
      entries.putNextEntry(new ZipEntry("dev/unfork/Main.class"));
      entries.write(other);
    }
    return TlcJar.buildIn(jar);
  }

  @Test
  void aBuildIsKnownByTlcsClassesAlone(@TempDir Path folder) throws IOException {
    assertThat(buildWith(folder.resolve("a.jar"), 1, 1))
        .isEqualTo(buildWith(folder.resolve("b.jar"), 1, 2))
        .isNotEqualTo(buildWith(folder.resolve("c.jar"), 2, 1));
  }
}

package dev.unfork.models.internal.tlc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What surrounds TLC in a child JVM. */
class TetherTest {
  /** Has a JVM of each kind: one alone, a busy worker and an idle one. */
  static final class Parent {
    private Parent() {}

    public static void main(String[] args) throws InterruptedException {
      Tlc tlc = new Tlc(Optional.empty(), Duration.ofHours(1));
      new Thread(() -> tlc.runAlone(job("x + 1"))).start();
      new Thread(() -> tlc.run(job("x + 1"))).start();
      while (ProcessHandle.current().children().count() < 2) {
        Thread.sleep(10);
      }
      System.out.println(tlc.run(job("x")).passed());
    }

    private static TlcJob job(String next) {
      String module =
          "---- MODULE M ----\nEXTENDS Naturals\nVARIABLE x\nInit == x = 0\nNext == x' = %s\n====";
      return new TlcJob(
          "M", Map.of("M", module.formatted(next)), "INIT Init NEXT Next", Optional.empty(), true);
    }
  }

  @Test
  @Timeout(600)
  void noChildAndNoFolderOutlivesAKilledParent(@TempDir Path temporary)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + temporary,
            "-cp",
            System.getProperty("java.class.path"),
            Parent.class.getName());
    command.environment().remove("UNFORK_TLC_OUTPUTS");
    command.environment().put("JAVA_TOOL_OPTIONS", "-Xmx512m");
    Process parent = command.start();
    List<ProcessHandle> children = List.of();
    try {
      assertThat(parent.inputReader().readLine()).isEqualTo("true");
      children = parent.children().toList();
      assertThat(children).hasSize(3);
      parent.destroyForcibly().waitFor();
      // One that has ended has no command, even if nobody collects its status.
      while (children.stream().anyMatch(child -> child.info().command().isPresent())) {
        Thread.sleep(20);
      }
      try (Stream<Path> left = Files.list(temporary)) {
        assertThat(left).isEmpty();
      }
    } finally {
      parent.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  @Test
  void aNoticeOfTheJvmIsNotTheCause() {
    String notices =
        """
        Picked up JAVA_TOOL_OPTIONS: -Xmx1g
        NOTE: Picked up JDK_JAVA_OPTIONS: -Xss4m
        Picked up _JAVA_OPTIONS: -Xverify:none
        OpenJDK 64-Bit Server VM warning: Options -Xverify:none and -noverify were deprecated
        [0.002s][warning][gc] Large pages are not available
        WARNING: Using incubator modules: jdk.incubator.vector
        """;
    assertThat(TlcOutputParser.parse(notices + "No room for the heap", OptionalInt.of(1)).trouble())
        .isEqualTo("TLC failed with status 1: No room for the heap");
    String messages =
        """
        a profiler's greeting
        @!@!@STARTMSG 2262:0 @!@!@
        TLC2 Version 2.18
        @!@!@ENDMSG 2262 @!@!@
        @!@!@STARTMSG 2229:1 @!@!@
        Inv is not defined
        @!@!@ENDMSG 2229 @!@!@
        """;
    assertThat(TlcOutputParser.parse(notices + messages, OptionalInt.of(151)).trouble())
        .isEqualTo("TLC failed with status 151: Inv is not defined");
  }
}

package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.support.ReflectionSupport;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Nothing that a release has made public is lost. */
class CompatibilityTest {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String FORK = "../examples/cometbft";

  @TempDir private Path folder;

  @Test
  void theClasses() throws IOException {
    Surface surface = new Surface();
    Stream.of("dev.unfork.impl", "dev.unfork.properties")
        .flatMap(
            root ->
                ReflectionSupport.streamAllClassesInPackage(
                    root, JavaSurface::isApi, name -> !name.contains(".internal.")))
        .forEach(type -> JavaSurface.add(surface, type.getName(), type));
    JavaSurface.add(surface, Main.class.getName(), Main.class);

    Released.assertKept("java", surface);
  }

  @Test
  void theCommandsAndTheirFlags() throws IOException {
    Surface surface = new Surface();
    add(surface, Main.commandLine());

    Released.assertKept("commands", surface);
  }

  private static void add(Surface surface, CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    for (ArgSpec argument : command.getCommandSpec().args()) {
      List<String> spellings =
          argument instanceof OptionSpec option
              ? List.of(option.names())
              : List.of("argument " + ((PositionalParamSpec) argument).index());
      for (String spelling : spellings) {
        surface.add(name, spelling + " takes " + argument.arity());
        if (argument.isMultiValue()) {
          surface.add(name, spelling + " may be repeated");
        }
      }
      if (argument.required()) {
        surface.addRequirement(name, spellings.get(0));
      }
    }
    command.getSubcommands().values().forEach(child -> add(surface, child));
  }

  @Test
  void theNamesOfPropertiesVariantsModelsAndScenarios() throws IOException {
    Surface surface = new Surface();
    for (JsonNode protocol : Invocation.of("list", "--json").json().get("protocols")) {
      for (String kind : List.of("properties", "variants", "models", "scenarios")) {
        String owner = protocol.get("id").asText() + " " + kind;
        protocol.get(kind).forEach(entry -> surface.add(owner, entry.get("name").asText()));
      }
    }

    Released.assertKept("names", surface);
  }

  @Test
  void theModules(@TempDir Path users) throws IOException {
    TlaSurface modules = TlaSurface.read();
    Surface surface = modules.names();
    Released.assertKept("tla", surface);
    Released.assertKept("tla-calls", modules.calls(true), modules.calls(false));

    // The command must also find each by its name alone.
    Files.writeString(
        users.resolve("Mine.tla"),
        TlaSurface.extending(
            "Mine", surface.owners(), "VARIABLE x\nInit == x = 0\nNext == x' = x\nStill == x = 0"));
    Path config =
        Files.writeString(users.resolve("Mine.cfg"), "INIT Init NEXT Next INVARIANT Still");
    Invocation check = Invocation.of("check", config.toString(), "--json");
    assertThat(check.status()).as(check.out() + check.err()).isZero();
    Released.assertKept("json-own-model", Surface.ofJson("check", check.json()));
  }

  // Those of `verify` are held by the test that runs it anyway.
  @Test
  void theJsonFields() throws IOException {
    String trace = file("t.jsonl");
    String cut =
        Files.writeString(
                folder.resolve("cut.jsonl"),
                """
        {"format":1,"protocol":"wrapper","parties":["a"],"faulty":[],"deltaStar":1,"maxDelay":2}
        """)
            .toString();
    String notTlc = Files.writeString(folder.resolve("empty.jar"), "").toString();
    Surface surface = new Surface();
    for (List<String> call :
        List.of(
            List.of("list", "gadget"),
            List.of("bounds", "-n", "10"),
            List.of("blame", FORK, "--evidence", file("evidence.json")),
            List.of("vectors", "gadget", "--out", file("vectors")),
            List.of("run", "wrapper", "--variant", "unchecked-qc", "--trace", trace),
            List.of("run", "gadget/late-message", "--report", file("report.html")),
            List.of("judge", trace),
            List.of("judge", cut),
            List.of("fuzz", "gadget", "-n", "3", "--runs", "2"),
            List.of("fuzz", "gadget", "--variant", "no-freeze", "--out", file("found.json")),
            List.of("fuzz", "gadget", "--variant", "hotstuff-no-lock", "--runs", "1"),
            List.of("check", "gadget", "--variant", "no-freeze", "--checkpoint", file("saved")),
            List.of("check", "gadget", "--model", "freezing", "--tla2tools", notTlc),
            List.of("check", "median", "--tla2tools", notTlc),
            List.of("conform", "gadget", "--", JAVA, "-version"),
            List.of(
                "conform",
                "gadget",
                "--",
                JAVA,
                "-cp",
                System.getProperty("java.class.path"),
                SilentClient.class.getName()))) {
      List<String> args = new ArrayList<>(call);
      args.add(1, "--json");
      Invocation answer = Invocation.of(args.toArray(String[]::new));
      assertThat(answer.out()).as(call + answer.err()).isNotEmpty();
      surface.addJson(call.get(0), answer.json());
    }
    try (ServerSocket mute = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"))) {
      String address = "127.0.0.1:" + mute.getLocalPort();
      surface.addJson("work", Invocation.of("work", address, "--timeout", "1", "--json").json());
    }

    Released.assertKept("json", surface);
  }

  private String file(String name) {
    return folder.resolve(name).toString();
  }

  /** A program in lockstep that never does anything. */
  static final class SilentClient {
    private SilentClient() {}

    public static void main(String[] args) {
      new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
          .lines()
          .filter(line -> line.matches("\\{\"input\":\"(hello|tick)\".*"))
          .map(
              line ->
                  line.contains("hello")
                      ? "{\"roles\":[\"client\"]}"
                      : line.replace("\"input\":\"tick\",", ""))
          .forEach(System.out::println);
    }
  }
}

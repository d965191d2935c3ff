package dev.unfork.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.unfork.io.internal.BadInput;
import dev.unfork.properties.internal.engine.process.ExactJson;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.reference.ReferenceProgram;
import dev.unfork.properties.internal.engine.reference.ReferenceSession;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code unfork node}. */
@Command(
    name = "node",
    description = "Be one node of the reference, for fuzz or a harness of your own.",
    footer = {
      Main.EXAMPLES,
      "  unfork node wrapper --inner hotstuff",
      "  unfork fuzz gadget --runs 50 -- unfork node gadget"
    })
final class NodeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "PROTOCOL",
      completionCandidates = Candidates.OfProtocols.class,
      description = "The protocol.")
  private String protocolName = "";

  @Option(
      names = "--variant",
      paramLabel = "V",
      completionCandidates = Candidates.OfVariants.class,
      description = "Change one rule.")
  private @Nullable String variantName;

  @Option(
      names = "--inner",
      paramLabel = "NAME",
      description = "The inner protocol: tendermint or hotstuff.")
  private @Nullable String inner;

  @Override
  public Integer call() throws IOException {
    Protocol<?> protocol = Protocols.named(protocolName);
    ReferenceProgram<?> program =
        protocol
            .workload()
            .reference()
            .orElseThrow(
                () ->
                    new BadInput(protocol.id() + " has no reference; examples/ has nodes for it"));
    ReferenceSession<?> session =
        new ReferenceSession<>(
            protocol.id(),
            program,
            Optional.ofNullable(variantName).map(protocol::variant),
            Optional.ofNullable(inner));
    BufferedReader lines =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    PrintWriter out = spec.commandLine().getOut();
    long number = 0;
    for (String line = lines.readLine();
        line != null && !out.checkError();
        line = lines.readLine()) {
      number++;
      try {
        if (!line.isBlank()) {
          session
              .take(ExactJson.READER.readTree(line))
              .ifPresent(
                  answer ->
                      out.println(new String(ExactJson.bytes(answer), StandardCharsets.UTF_8)));
        }
      } catch (JsonProcessingException mistake) {
        throw new BadInput("standard input:" + number + ": is not one JSON value", mistake);
      } catch (IllegalArgumentException mistake) {
        throw new BadInput("standard input:" + number + ": " + mistake.getMessage(), mistake);
      }
    }
    return 0;
  }
}

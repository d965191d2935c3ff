package dev.unfork.cli;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.properties.internal.engine.oracle.Vectors;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unfork vectors}. */
@Command(
    name = "vectors",
    description = "Write test cases with the reference's answers, for use with no JVM.",
    footer = {Main.EXAMPLES, "  unfork vectors gadget --out vectors"})
final class VectorsCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "PROTOCOL",
      completionCandidates = Candidates.OfProtocols.class,
      description = "The protocol.")
  private String protocolName = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the files; it is made if need be.")
  private Path folder = Path.of("");

  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    Protocol<?> protocol = Protocols.named(protocolName);
    SortedMap<String, String> files = new TreeMap<>();
    Vectors.of(protocol).forEach((name, text) -> files.put(protocol.id() + "-" + name, text));
    files.forEach((name, text) -> AtomicFile.write(folder.resolve(name), text));
    output.put("protocol", protocol.id()).put("folder", folder.toString());
    output.put("files", files.keySet());
    output.line("Wrote " + files.size() + " cases to " + folder + ".");
    return output.finish();
  }
}

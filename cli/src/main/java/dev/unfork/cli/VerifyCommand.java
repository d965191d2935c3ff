package dev.unfork.cli;

import dev.unfork.io.internal.AtomicFile;
import dev.unfork.properties.internal.engine.verify.Verification;
import dev.unfork.properties.internal.protocols.Protocols;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.checkerframework.checker.nullness.qual.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unfork verify}. */
@Command(
    name = "verify",
    description =
        "Gather all evidence: proofs, models, random adversaries, conformance and variants.",
    footer = {
      Main.EXAMPLES,
      "  unfork verify",
      "  unfork verify gadget --profile full --junit unfork.xml --report unfork.html",
      Main.STATUS
    })
final class VerifyCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "PROTOCOL",
      completionCandidates = Candidates.OfProtocols.class,
      description = "The protocols to check (default: all).")
  private List<String> names = new ArrayList<>();

  @Mixin private CheckOptions options = new CheckOptions();

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also write the table as JUnit XML.")
  private @Nullable Path junit;

  @Mixin private ReportOption report = new ReportOption();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    Optional<Path> xml = Optional.ofNullable(junit);
    xml.ifPresent(file -> AtomicFile.check(file, List.of()));
    report.check(xml.stream().toList());
    report.seeded(Verification.SEED);
    return EvidenceTable.run(Protocols.named(names), options, false, output, report, xml);
  }
}

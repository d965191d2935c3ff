package dev.unfork.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code unfork verify}. */
@Command(
    name = "verify",
    description = "Gather all evidence: models, random adversaries, conformance and variants.")
final class VerifyCommand implements Callable<Integer> {
  @Mixin private CheckOptions options = new CheckOptions();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    return EvidenceTable.run(options, false, output);
  }
}

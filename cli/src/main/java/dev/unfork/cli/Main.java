package dev.unfork.cli;

import dev.unfork.io.internal.BadInput;
import dev.unfork.models.internal.Resources;
import dev.unfork.models.internal.Verdict;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point. */
@Command(
    name = "unfork",
    description = "Checks protocols that bring a replicated ledger back after a fork.",
    subcommands = {
      VerifyCommand.class,
      CheckCommand.class,
      ProveCommand.class,
      WorkCommand.class,
      MutateCommand.class,
      FuzzCommand.class,
      RunCommand.class,
      NodeCommand.class,
      JudgeCommand.class,
      ConformCommand.class,
      VectorsCommand.class,
      ListCommand.class,
      BlameCommand.class,
      BoundsCommand.class,
      CompletionCommand.class
    },
    versionProvider = Main.Version.class,
    footer = {
      Main.EXAMPLES,
      "  unfork run wrapper",
      "  unfork verify wrapper",
      "  unfork fuzz --help",
      Main.STATUS
    },
    scope = ScopeType.INHERIT,
    sortOptions = false)
public final class Main {
  static final String EXAMPLES = "%nExamples:";
  static final String STATUS = "%nExit status: 0 holds, 1 violated, 2 bad input, 3 inconclusive.";

  /** The version that the build wrote down. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"unfork " + Resources.read("version.txt").strip()};
    }
  }

  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  private boolean help;

  @CommandLine.Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  private boolean version;

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.exit(run(writer(System.out), writer(System.err), args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine command =
        commandLine()
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((mistake, given) -> usage(err, mistake))
            .setExecutionExceptionHandler((failure, where, parsed) -> fail(err, failure, where));
    try {
      int status = command.execute(args);
      if (out.checkError()) {
        // A verdict that nobody can read must not pass for one.
        Output.complain(err, "standard output cannot be written");
        return Output.BAD_INPUT;
      }
      return status;
    } catch (VirtualMachineError | LinkageError | AssertionError crash) {
      // Left to the JVM these would end in status 1, which means that a property is violated.
      return fail(err, crash);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main()).setUsageHelpWidth(100);
  }

  private static int usage(PrintWriter err, ParameterException mistake) {
    String name = mistake.getCommandLine().getCommandSpec().qualifiedName();
    Output.complain(err, mistake.getMessage() + "; see " + name + " --help");
    return Output.BAD_INPUT;
  }

  private static int fail(PrintWriter err, Throwable failure, CommandLine command) {
    int status = fail(err, failure);
    for (Object mixin : command.getMixins().values()) {
      if (mixin instanceof ReportOption report) {
        report
            .stale()
            .ifPresent(
                file ->
                    Output.complain(err, file + " was not replaced, and is of an earlier command"));
      }
    }
    return status;
  }

  private static int fail(PrintWriter err, Throwable failure) {
    if (failure instanceof BadInput) {
      Output.complain(err, String.valueOf(failure.getMessage()));
      return Output.BAD_INPUT;
    }
    Output.complain(err, "no verdict, because of " + failure);
    return Output.status(Verdict.INCONCLUSIVE);
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }
}

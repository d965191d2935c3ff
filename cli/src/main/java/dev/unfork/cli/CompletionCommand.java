package dev.unfork.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code unfork completion}. */
@Command(
    name = "completion",
    description = "Print a script that makes bash or zsh complete these commands.",
    footer = {Main.EXAMPLES, "  source <(unfork completion)"})
final class CompletionCommand implements Callable<Integer> {
  @Spec private CommandSpec command = CommandSpec.create();

  @Override
  public Integer call() {
    command.commandLine().getOut().print(AutoComplete.bash("unfork", command.root().commandLine()));
    return 0;
  }
}

package org.megmark.cli;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * What all commands share: results go to standard output, progress and cautions to standard error,
 * and a command with the {@link ThreadsOption} computes on that many threads.
 */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class Subcommand implements Runnable {
  @Spec private CommandSpec spec;

  /** Does the work, and returns the lines for standard output. */
  abstract String execute();

  @Override
  public final void run() {
    CommandSpec mixin = spec.mixins().get("threads");
    String result =
        mixin == null ? execute() : ((ThreadsOption) mixin.userObject()).run(this::execute);
    spec.commandLine().getOut().println(result.stripTrailing());
  }

  final ConsoleProgress progress() {
    return new ConsoleProgress(spec.commandLine().getErr());
  }

  /** Writes each text to standard error, after a label such as "warning". */
  final void tell(String label, List<String> texts) {
    texts.forEach(text -> spec.commandLine().getErr().println(label + ": " + text));
  }
}

package org.megmark.cli;

import java.nio.file.Path;
import org.megmark.clean.Cleaned;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code megmark clean}. */
@Command(
    name = "clean",
    description = "Takes one recording through a recipe's steps, keeping all its channels.")
@SuppressWarnings("NullAway.Init")
final class CleanCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "The recording.")
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT.fif",
      description = "The cleaned recording; what was rejected is annotated as bad.")
  private Path out;

  @Mixin private RecipeOptions recipe;
  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    threads.run(
        () -> {
          Cleaned cleaned = recipe.open(in).writeCleaned(out);
          RecipeOptions.tell(spec.commandLine(), cleaned.steps(), cleaned.notices());
          spec.commandLine().getOut().println("Wrote " + out);
        });
  }
}

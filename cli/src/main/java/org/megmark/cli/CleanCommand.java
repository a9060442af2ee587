package org.megmark.cli;

import java.nio.file.Path;
import org.megmark.clean.Cleaned;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code megmark clean}. */
@Command(
    name = "clean",
    description = "Takes one recording through a recipe's steps, keeping all its channels.")
@SuppressWarnings("NullAway.Init")
final class CleanCommand extends Subcommand {

  @Parameters(index = "0", paramLabel = "IN", description = "The recording.")
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT.fif",
      description = "The cleaned recording; what was rejected is annotated as bad.")
  private Path out;

  @Mixin private RecipeOptions recipe;
  @Mixin ThreadsOption threads;

  @Override
  String execute() {
    Cleaned cleaned = recipe.open(in).writeCleaned(out);
    tell("notice", cleaned.notices());
    return RecipeOptions.describe(cleaned.steps()) + "Wrote " + out;
  }
}

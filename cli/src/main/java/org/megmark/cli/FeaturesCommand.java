package org.megmark.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Text;
import org.megmark.recipe.Features;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code megmark features}. */
@Command(name = "features", description = "Computes a recipe's arrays for one recording.")
@SuppressWarnings("NullAway.Init")
final class FeaturesCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "IN", description = "The recording.")
  private Path in;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for features.json and the arrays.")
  private Path out;

  @Option(
      names = "--template",
      paramLabel = "DIR",
      description = "For space=source: a FreeSurfer subject such as fsaverage5.")
  private @Nullable Path template;

  @Option(
      names = "--freesurfer",
      paramLabel = "DIR",
      description = "For space=source: a subjects folder with this person's anatomy.")
  private @Nullable Path freesurfer;

  @Mixin private RecipeOptions recipe;
  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    threads.run(
        () -> {
          Features features = recipe.open(in).withAnatomy(freesurfer, template).writeFeatures(out);
          RecipeOptions.tell(
              spec.commandLine(), features.info().steps(), features.info().notices());
          spec.commandLine()
              .getOut()
              .println(
                  "Wrote "
                      + Text.and(features.arrays().keySet().stream().sorted().toList())
                      + " from "
                      + Text.number(features.info().secondsUsed())
                      + " s to "
                      + out);
        });
  }
}

package org.megmark.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Text;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.Features;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code megmark features}. */
@Command(name = "features", description = "Computes a recipe's arrays for one recording.")
@SuppressWarnings("NullAway.Init")
final class FeaturesCommand extends Subcommand {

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
  @Mixin ThreadsOption threads;

  @Override
  String execute() {
    Features features = recipe.open(in).withAnatomy(freesurfer, template).writeFeatures(out);
    FeatureInfo info = features.info();
    tell("notice", info.notices());
    String arrays = Text.and(features.arrays().keySet().stream().sorted().toList());
    return RecipeOptions.describe(info.steps())
        + Text.format("Wrote %s from %s s to %s", arrays, Text.number(info.secondsUsed()), out);
  }
}

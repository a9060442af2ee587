package org.megmark.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.ModelFile;
import org.megmark.study.Model;
import org.megmark.study.ModelCard;
import org.megmark.study.RunOptions;
import org.megmark.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code megmark train}. */
@Command(
    name = "train",
    description = "Fits a study's [model] on its whole cohort, and writes it with its model card.")
@SuppressWarnings("NullAway.Init")
final class TrainCommand extends Subcommand {

  @Mixin private StudyArguments arguments;

  @Option(
      names = "--out",
      paramLabel = "MODEL",
      required = true,
      description = "The model file to write.")
  private Path out;

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description =
          "A cache to keep, which runs may share (default: a temporary one, removed at the end).")
  private @Nullable Path cache;

  @Mixin ThreadsOption threads;

  @Override
  String execute() {
    Study study = arguments.read();
    ModelFile.checkTarget(out);
    ModelCard.checkTarget(out);
    try (ConsoleProgress progress = progress()) {
      Model model =
          cache == null
              ? Model.train(study, arguments.strict(), progress)
              : Model.train(
                  study,
                  RunOptions.cachedIn(cache).withStrict(arguments.strict()).withProgress(progress));
      model.save(out);
      Path card = model.card().orElseThrow().writeBeside(out);
      return String.join("\n", model.summary()) + "\nCard: " + card + "\nModel: " + out + "\n";
    }
  }
}

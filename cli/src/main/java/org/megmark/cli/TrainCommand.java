package org.megmark.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.ModelFile;
import org.megmark.study.Model;
import org.megmark.study.RunOptions;
import org.megmark.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code megmark train}. */
@Command(
    name = "train",
    description = "Fits a study's [model] on its whole cohort, and writes one file.")
@SuppressWarnings("NullAway.Init")
final class TrainCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "STUDY.toml", description = "The study file.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "MODEL",
      required = true,
      description = "The model file to write.")
  private Path out;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key of the study file, such as model.folds=5. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--strict",
      description = "Fails if a recording fails or is missing, instead of leaving it out.")
  private boolean strict;

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description =
          "A cache to keep, which runs may share (default: a temporary one, removed at the end).")
  private @Nullable Path cache;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    threads.run(() -> spec.commandLine().getOut().print(execute()));
  }

  private String execute() {
    Study study = Study.read(file, overrides);
    ModelFile.checkTarget(out);
    try (ConsoleProgress progress = new ConsoleProgress(spec.commandLine().getErr())) {
      Model model =
          cache == null
              ? Model.train(study, strict, progress)
              : Model.train(
                  study, RunOptions.cachedIn(cache).withStrict(strict).withProgress(progress));
      model.save(out);
      return String.join("\n", model.summary()) + "\nModel: " + out + "\n";
    }
  }
}

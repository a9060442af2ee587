package org.megmark.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.ModelFile;
import org.megmark.base.InputException;
import org.megmark.study.Engine;
import org.megmark.study.Model;
import org.megmark.study.RunOptions;
import org.megmark.study.Study;
import org.megmark.study.ValidationReport;
import org.megmark.study.cache.FileOperations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code megmark validate}. */
@Command(name = "validate", description = "Scores a frozen model on the people of another study.")
@SuppressWarnings("NullAway.Init")
final class ValidateCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A model from megmark train.")
  private Path model;

  @Parameters(
      index = "1",
      paramLabel = "STUDY.toml",
      description = "A study with the people under [data], and the model's sets from files.")
  private Path study;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for validation.json, predictions.tsv and report.html.")
  private Path out;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "A setting that describes the recordings, such as unit=uV; min_s, the fewest clean seconds that are scored; or a key of the study, such as data.run=2. May be repeated.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--recalibrate",
      paramLabel = "FILE",
      description = "Also writes the model with the intercept and slope that fit these people.")
  private @Nullable Path recalibrate;

  @Option(
      names = "--strict",
      description = "Fails if a recording fails or is missing, instead of counting it as refused.")
  private boolean strict;

  @Mixin private EngineOptions engine;

  @Mixin ThreadsOption threads;

  @Override
  String execute() {
    Model frozen = Model.load(model);
    Predicate<String> ofStudy =
        setting -> setting.matches("(?s)\\s*((data|features)\\.|(title|seed)\\s*=).*");
    Study people = Study.read(study, settings.stream().filter(ofStudy).toList());
    ValidationReport.checkTarget(out);
    if (recalibrate != null) {
      ModelFile.checkTarget(recalibrate);
      if (FileOperations.real(recalibrate).equals(FileOperations.real(model))) {
        throw new InputException(
            recalibrate,
            "this is the model that is validated, which would be lost",
            "give --recalibrate another name");
      }
    }
    try (Engine workers = engine.engine();
        ConsoleProgress progress = progress()) {
      ValidationReport report =
          frozen.validate(
              people,
              settings.stream().filter(ofStudy.negate()).toList(),
              new RunOptions(engine.cache(out), strict, workers, progress));
      List<String> lines = new ArrayList<>(report.findings());
      RunCommand.features(report.effort()).ifPresent(lines::add);
      lines.add("Report: " + report.write(out));
      if (recalibrate != null) {
        report.recalibrated().save(recalibrate);
        lines.add("Recalibrated model: " + recalibrate + ". These people cannot also validate it.");
      }
      return String.join("\n", lines);
    }
  }
}

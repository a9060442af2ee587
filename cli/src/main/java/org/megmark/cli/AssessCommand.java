package org.megmark.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.Assessment;
import org.megmark.base.InputException;
import org.megmark.study.AssessmentReport;
import org.megmark.study.Model;
import org.megmark.study.Visit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code megmark assess}. */
@Command(
    name = "assess",
    description = "Compares one new person with a model's cohort, on one page.")
@SuppressWarnings("NullAway.Init")
final class AssessCommand extends Subcommand {

  @Parameters(index = "0", paramLabel = "MODEL", description = "A model from megmark train.")
  private Path model;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "RECORDING",
      description = "The person's recording, which a model of tables does not need.")
  private @Nullable Path recording;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for assessment.json and report.html.")
  private Path out;

  @Option(
      names = "--with",
      paramLabel = "COLUMN=VALUE",
      description =
          "The person's value, such as Age=71, or their file for a feature set, such as"
              + " mri=subjects/new. May be repeated.")
  private List<String> values = new ArrayList<>();

  @Option(
      names = "--prevalence",
      paramLabel = "SHARE",
      description =
          "The share of cases among people like this one, such as 0.2 (default: the cohort's).")
  private @Nullable Double prevalence;

  @Option(
      names = "--previous",
      paramLabel = "FILE",
      description =
          "An earlier assessment.json of the same person by the same model, or its folder.")
  private @Nullable Path previous;

  @Option(
      names = "--anatomy",
      paramLabel = "DIR",
      description =
          "In source space, the person's FreeSurfer subject (default: the scaled template).")
  private @Nullable Path anatomy;

  @Option(
      names = "--empty-room",
      paramLabel = "FILE",
      description = "In source space with dSPM, the empty room (default: the one that BIDS names).")
  private @Nullable Path emptyRoom;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting that describes this recording, such as unit=uV. May be repeated.")
  private List<String> settings = new ArrayList<>();

  @Mixin ThreadsOption threads;

  @Override
  String execute() {
    Visit visit = visit();
    AssessmentReport report = Model.load(model).assess(visit);
    boolean replaces = Files.exists(out.resolve("assessment.json"));
    Path page = report.write(out);
    Assessment result = report.assessment();
    tell("warning", result.warnings());
    List<String> lines = new ArrayList<>(report.findings());
    if (!result.inDistribution()) {
      lines.set(0, "No probability is given; the warnings say why.");
    }
    lines.add("This is research software and no diagnosis.");
    if (replaces) {
      lines.add("It replaces the assessment that was in " + out + ".");
    }
    return String.join("\n", lines) + "\nReport: " + page + "\n";
  }

  private Visit visit() {
    Visit visit = recording == null ? Visit.withoutRecording() : Visit.of(recording);
    for (String value : values) {
      int sign = value.indexOf('=');
      if (sign < 1) {
        throw new InputException(
            "--with " + value, "this is not COLUMN=VALUE", "write it as in --with Age=71");
      }
      visit = visit.with(value.substring(0, sign), value.substring(sign + 1));
    }
    for (String setting : settings) {
      visit = visit.withSetting(setting);
    }
    visit = prevalence == null ? visit : visit.withPrevalence(prevalence);
    visit = previous == null ? visit : visit.withPrevious(previous);
    visit = anatomy == null ? visit : visit.withAnatomy(anatomy);
    return emptyRoom == null ? visit : visit.withEmptyRoom(emptyRoom);
  }
}

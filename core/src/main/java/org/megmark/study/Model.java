package org.megmark.study;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.Assessment;
import org.megmark.assess.Assessor;
import org.megmark.assess.Development;
import org.megmark.assess.ModelFile;
import org.megmark.assess.Performance;
import org.megmark.assess.PersonData;
import org.megmark.assess.Population;
import org.megmark.assess.TrainedModel;
import org.megmark.base.Progress;
import org.megmark.recording.Channel;
import org.megmark.report.assessment.AssessmentPage;
import org.megmark.report.assessment.AssessmentWords;
import org.megmark.study.cache.ScratchFolder;
import org.megmark.study.model.EarlierAssessment;
import org.megmark.study.model.ModelStage;
import org.megmark.study.model.ValidationStage;
import org.megmark.study.model.VisitValues;

/**
 * A trained model, which assesses one new person at a time. It is immutable, so threads may share
 * one.
 *
 * <pre>{@code
 * Model.train(Study.read(Path.of("study.toml"))).save(Path.of("clinic.model"));
 *
 * Model model = Model.load(Path.of("clinic.model"));
 * AssessmentReport report = model.assess(Visit.of(Path.of("new.vhdr")).with("Age", 71));
 * report.write(Path.of("visit"));
 * }</pre>
 *
 * <p>Every fault in the input is an {@link InputException}. A recording that can be read but not
 * judged is no fault: its assessment withholds the probability and says why.
 */
public final class Model {
  private final ModelFile file;

  private final @Nullable Development development;

  Model(ModelFile file, @Nullable Development development) {
    this.file = file;
    this.development = development;
  }

  /** Fits the study's {@code [model]} on its whole cohort, and leaves no file behind. */
  public static Model train(Study study) {
    return train(study, false, Progress.SILENT);
  }

  /** As {@link #train(Study)}; with {@code strict}, a missing or failed recording stops it. */
  public static Model train(Study study, boolean strict, Progress progress) {
    try (ScratchFolder cache = new ScratchFolder("megmark-train")) {
      return train(
          study, RunOptions.cachedIn(cache.path()).withStrict(strict).withProgress(progress));
    }
  }

  /** Trains with a cache that stays, and that runs of the study may share. */
  public static Model train(Study study, RunOptions options) {
    Development done = ModelStage.train(study.file(), options);
    return new Model(ModelFile.of(done.model()), done);
  }

  /** Reads a model. That runs no code from the file and writes nothing. */
  public static Model load(Path file) {
    return new Model(ModelFile.read(file), null);
  }

  /** Writes the model as one file. It replaces an earlier model, and no other file. */
  public void save(Path target) {
    file.write(target);
  }

  /**
   * The report of its training; empty for a model that was loaded, since the file holds nobody's
   * predictions.
   */
  public Optional<ModelCard> card() {
    return Optional.ofNullable(development).map(done -> new ModelCard(done, file.checksum()));
  }

  /** Whom it was trained on. */
  public Population cohort() {
    return file.model().cohort();
  }

  /** How well it did in cross-validation. */
  public Performance performance() {
    return file.model().performance();
  }

  /** The cohort and the performance in sentences. */
  public List<String> summary() {
    return AssessmentWords.model(cohort(), performance());
  }

  /** Scores the model on the people of another study, and leaves no file behind. */
  public ValidationReport validate(Study study) {
    try (ScratchFolder cache = new ScratchFolder("megmark-validate")) {
      return validate(study, List.of(), RunOptions.cachedIn(cache.path()));
    }
  }

  /**
   * Scores the model on the people of the study's {@code [data]} and its sets from files.
   *
   * @param settings {@code KEY=VALUE} as for {@link Visit#withSetting}, or {@code min_s}: the
   *     fewest clean seconds that are scored
   */
  public ValidationReport validate(Study study, List<String> settings, RunOptions options) {
    return new ValidationReport(ValidationStage.run(file, study.file(), settings, options));
  }

  /** Cleans the recording as the cohort's were cleaned, and assesses the person. */
  public AssessmentReport assess(Visit visit) {
    TrainedModel model = file.model();
    Assessor assessor = new Assessor(file);
    VisitValues values = new VisitValues(model, visit.values());
    assessor.check(values.columns());
    Assessment previous =
        visit.previous().map(path -> EarlierAssessment.read(path, assessor)).orElse(null);
    PersonData person = visit.observe(model, values);
    Map<String, List<Channel>> sensors = new LinkedHashMap<>();
    person.features().forEach((name, features) -> sensors.put(name, features.info().sensors()));
    Assessment assessment = assessor.assess(person, visit.prevalence(), previous);
    return new AssessmentReport(
        new AssessmentPage(model, assessment, sensors, previous, person.view()),
        visit.previous().map(EarlierAssessment::file).orElse(null));
  }
}

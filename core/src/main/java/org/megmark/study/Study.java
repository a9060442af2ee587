package org.megmark.study;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.study.cohort.FeatureStage;
import org.megmark.study.cohort.Plan;
import org.megmark.study.cohort.StudyFeatures;
import org.megmark.study.config.DataOptions;
import org.megmark.study.config.StudyFile;
import org.megmark.study.config.StudyOptions;
import org.megmark.study.run.Inventory;
import org.megmark.study.run.Run;

/**
 * A study file, ready to run.
 *
 * <pre>{@code
 * RunOutcome outcome = Study.read(Path.of("study.toml")).run(Path.of("out"));
 * }</pre>
 *
 * <p>Every fault in the input is an {@link InputException}. Keys, columns and names are checked
 * before any recording is read.
 */
public final class Study {
  private final StudyFile file;

  private Study(StudyFile file) {
    this.file = file;
  }

  public static Study read(Path file) {
    return read(file, List.of());
  }

  /**
   * Reads a study file and applies overrides of the form {@code KEY=VALUE}, as {@code --set} does.
   */
  public static Study read(Path file, List<String> overrides) {
    return new Study(StudyFile.read(file, overrides));
  }

  @Internal
  public StudyFile file() {
    return file;
  }

  /** The title and the seed. */
  @Internal
  public StudyOptions options() {
    return file.top();
  }

  @Internal
  public DataOptions data() {
    return file.data();
  }

  /**
   * Hands the {@code [model]} table, as written, to work that binds or checks it. A {@link
   * SettingException} from that work comes out with its file and line.
   */
  @Internal
  public <T> T withModel(Function<Map<String, Object>, T> work) {
    Map<String, Object> model = file.model();
    if (model == null) {
      throw new InputException(
          file.path(),
          "the study has no [model] table",
          "add the line [model], and below it the columns and feature sets that predict, as in"
              + " inputs = [\""
              + file.featureNames().stream().findFirst().orElse("age")
              + "\"]");
    }
    return file.tree().within("model", () -> work.apply(Collections.unmodifiableMap(model)));
  }

  /** The people and the outlines of the feature sets. No recording is read. */
  @Internal
  public StudyOutline design() {
    return Plan.of(file).design();
  }

  /**
   * Who has which files and what a run would compute, as text. It reads headers and writes nothing.
   */
  public String inventory() {
    return Inventory.of(Plan.of(file));
  }

  /** Computes one share of the recordings into the cache, for a later {@link #run} to gather. */
  public Effort prepare(Shard shard, RunOptions options) {
    return new FeatureStage(Plan.of(file), options).prepare(shard);
  }

  /** Computes the features, or finds them in the cache, and runs no analysis. */
  @Internal
  public StudyFeatures features(RunOptions options) {
    return new FeatureStage(Plan.of(file), options).gather().features();
  }

  /** Runs the study on this machine, with its cache in the output folder. */
  public RunOutcome run(Path out) {
    return run(out, RunOptions.cachedIn(out.resolve("cache")));
  }

  /**
   * Computes features and analyses, and replaces the outputs of any earlier run in the folder.
   *
   * @throws IllegalStateException after the outputs are written, if megmark met a bug on a
   *     recording
   */
  public RunOutcome run(Path out, RunOptions options) {
    return new Run(file, out, options).execute();
  }
}

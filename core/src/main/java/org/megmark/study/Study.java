package org.megmark.study;

import java.nio.file.Path;
import java.util.List;
import org.megmark.base.InputException;
import org.megmark.study.cohort.FeatureStage;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.StudyFile;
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

  StudyFile file() {
    return file;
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

package org.megmark.study;

import java.nio.file.Path;
import org.megmark.base.Progress;

/**
 * How a study is computed. None of it changes the results.
 *
 * @param cache a folder, which other runs and studies may share
 * @param strict whether a missing or failed recording stops the run
 * @param engine the caller closes it
 */
public record RunOptions(Path cache, boolean strict, Engine engine, Progress progress) {
  /** On this machine, silently, leaving out the recordings that fail. */
  public static RunOptions cachedIn(Path cache) {
    return new RunOptions(cache, false, Engine.local(), Progress.SILENT);
  }

  public RunOptions withStrict(boolean value) {
    return new RunOptions(cache, value, engine, progress);
  }

  public RunOptions withEngine(Engine value) {
    return new RunOptions(cache, strict, value, progress);
  }

  public RunOptions withProgress(Progress value) {
    return new RunOptions(cache, strict, engine, value);
  }
}

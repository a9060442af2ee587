package org.megmark.study;

import java.nio.file.Path;
import java.util.List;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.clean.maxwell.MaxwellOptions;

/** The files that the {@code maxwell} step reads for one recording. */
public final class MaxwellFiles {
  private final List<Path> files;

  private MaxwellFiles(List<Path> files) {
    this.files = files;
  }

  /**
   * Finds the files that the options name, or else those with the BIDS names.
   *
   * @param base the folder that relative paths start from
   * @param participant what stands for {@code {participant}} in a path
   */
  public static MaxwellFiles find(
      MaxwellOptions options, Path base, Path recording, String participant) {
    return new MaxwellFiles(List.of());
  }

  /** Every file that {@link #load} reads, for a cache key. */
  public List<Path> files() {
    return files;
  }

  /** Reads the files. */
  public MaxwellInputs load() {
    return MaxwellInputs.NONE;
  }
}

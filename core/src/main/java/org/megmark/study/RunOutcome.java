package org.megmark.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.megmark.base.Caution;
import org.megmark.study.run.OutputFolder;

/**
 * What a run left in its output folder.
 *
 * @param findings each analysis's result in plain sentences, by its name
 * @param cautions every doubt about the data and the results, as {@code results.json} lists them
 */
public record RunOutcome(
    Path folder,
    Roster participants,
    Map<String, List<String>> findings,
    Effort effort,
    List<Caution> cautions) {
  /** An outcome without cautions. */
  public RunOutcome(
      Path folder, Roster participants, Map<String, List<String>> findings, Effort effort) {
    this(folder, participants, findings, effort, List.of());
  }

  public Path report() {
    return folder.resolve(OutputFolder.REPORT);
  }

  public Path results() {
    return folder.resolve(OutputFolder.RESULTS);
  }
}

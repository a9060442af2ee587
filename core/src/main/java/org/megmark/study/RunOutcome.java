package org.megmark.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.megmark.study.run.OutputFolder;

/**
 * What a run left in its output folder.
 *
 * @param findings each analysis's result in plain sentences, by its name
 */
public record RunOutcome(
    Path folder, Roster participants, Map<String, List<String>> findings, Effort effort) {
  public Path report() {
    return folder.resolve(OutputFolder.REPORT);
  }

  public Path results() {
    return folder.resolve(OutputFolder.RESULTS);
  }
}

package org.megmark.study.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.Progress;
import org.megmark.format.text.TextFiles;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.simulate.StudyDesign;
import org.megmark.study.Study;

class DesignDraftTest {
  @TempDir Path folder;

  private String draft(StudyDesign design) {
    SimulationOptions options =
        SimulationOptions.of(SensorSystem.EEG, 12, 1, 100)
            .withRuns(1)
            .withEffect(3)
            .withArtefacts(Artefact.SENSOR_NOISE);
    Simulator.write(options.withDesign(design), folder.resolve("data"), Progress.SILENT);
    Path study = folder.resolve("study.toml");
    StudyDraft.of(folder.resolve("data"), study).write();
    assertThat(Study.read(study).inventory()).contains("12 people");
    return TextFiles.read(study).text();
  }

  @Test
  void threeGroupsSessionsAndFollowUpEachGetTheirAnalysis() {
    assertThat(draft(new StudyDesign(true, 1, true)).lines())
        .contains(
            "groups = [\"control\", \"case\", \"mild\"]",
            "method = \"glm\"",
            "method = \"change\"",
            "time = \"years_followed\"",
            "event = \"converted\"")
        .doesNotContain("session = \"1\"");
  }

  @Test
  void twoGroupsSeenOnceGetOnlyTheOfferOfAScore() {
    assertThat(draft(StudyDesign.DEFAULTS))
        .contains("# effect = \"MMSE\"")
        .doesNotContain("\nmethod = \"glm\"", "\"change\"", "\"survival\"");
  }
}

package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.format.Json;
import org.megmark.testing.SharedData;

/** The BioFIND examples, against Table 2 of Vaghari et al. (2022). */
class PredictionExamplesTest {
  @TempDir Path out;

  private JsonNode run(String example, String... settings) throws IOException {
    Study.read(SharedData.example(example), List.of(settings)).run(out);
    return Json.read(Files.readString(out.resolve("results.json")), JsonNode.class).get("analyses");
  }

  @Test
  void fusionIsWithinOneAndAHalfPointsOfThePaper() throws IOException {
    JsonNode fusion =
        run("biofind-fusion.toml", "analysis.fusion.repeats=20", "analysis.fusion.baseline=mri")
            .get("fusion");
    assertThat(fusion.at("/balanced_accuracy/mri").asDouble()).isCloseTo(0.714, within(0.015));
    assertThat(fusion.at("/balanced_accuracy/late").asDouble()).isCloseTo(0.756, within(0.015));
    assertThat(fusion.at("/added/late/meg/difference").asDouble()).isCloseTo(0.0407, within(0.015));
    assertThat(out.resolve("fusion/predictions.tsv")).exists();
  }

  @Test
  void stackingEveryBandReachesThePapersBest() throws IOException {
    assertThat(run("biofind-stacking.toml").at("/stack/balanced_accuracy").asDouble())
        .isGreaterThanOrEqualTo(0.775);
    assertThat(Files.readAllLines(out.resolve("stack/predictions.tsv"))).hasSize(1 + 20 * 307);
  }

  @Test
  void aTableWhoseRowsDoNotMatchThePeopleIsRefused() throws IOException {
    Path shorter =
        Files.write(
            out.resolve("short.csv"),
            Files.readAllLines(SharedData.path("biofind/ROIdata.csv")).subList(1, 307));
    assertThatThrownBy(() -> run("biofind-fusion.toml", "features.mri.table='" + shorter + "'"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("short.csv", "306", "307");
  }
}

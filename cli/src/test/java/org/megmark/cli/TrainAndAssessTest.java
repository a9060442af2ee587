package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.Progress;
import org.megmark.format.Json;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;

class TrainAndAssessTest {
  @TempDir private Path folder;

  @Test
  void aRefusalIsAResultAndAnUnreadableFileIsAFault() throws IOException {
    Path study =
        Simulator.write(
            SimulationOptions.of(SensorSystem.EEG, 12, 20, 100).withRuns(1),
            folder.resolve("cohort"),
            Progress.SILENT);
    Files.writeString(
        study,
        """
        [data]
        bids = "."
        group = "group"
        case = "case"
        control = "control"
        [features.bands]
        recipe = "band-power"
        [model]
        inputs = ["age", "bands"]
        norms = ["bands"]
        covariates = ["age"]
        """);
    Path model = folder.resolve("models/clinic.model");
    Console trained =
        Console.megmark("train", study, "--out", model, "--set", "model.repeats=2", "--strict");
    assertThat(trained.out()).as(trained.err()).contains("6 cases", "2 repeats");
    assertThat(model.getParent().toFile().list())
        .containsExactlyInAnyOrder(
            "clinic.model",
            "clinic.model.card.html",
            "clinic.model.card.json",
            "clinic.model.predictions.tsv");

    Path recording = study.resolveSibling("sub-001/eeg/sub-001_task-rest_run-1_eeg.edf");
    // Six cases and six controls cannot show that a model beats chance.
    Path out = folder.resolve("visit");
    Console answered =
        Console.megmark(
            "assess", model, recording, "--with", "Age=71,5", "--prevalence", "0.2", "--out", out);
    assertThat(answered.out())
        .as(answered.err())
        .contains("No probability is stated", "includes chance")
        .doesNotContain("%");
    assertThat(trained.err()).contains("includes chance");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("Not shown to beat chance")
        .doesNotContain("Validated accuracy", "The probability of");
    var json =
        Json.read(
            Files.readString(out.resolve("assessment.json")),
            com.fasterxml.jackson.databind.JsonNode.class);
    assertThat(
            List.of(
                "/probability",
                "/probability_ci/1",
                "/posi",
                "/deviations/theta/O1",
                "/quality/seconds_used"))
        .allMatch(key -> json.at(key).isNumber());
    assertThat(json.at("/prevalence").asDouble()).isEqualTo(0.2);
    assertThat(json.at("/cautions").findValuesAsText("code")).contains("chance");

    Console refused = Console.megmark("assess", model, recording, "--with", "age=20", "--out", out);
    assertThat(refused.exit()).isZero();
    assertThat(refused.err()).contains("years outside");
    assertThat(refused.out())
        .contains("No probability", "replaces")
        .doesNotContain("years outside");
    assertThat(out.resolve("assessment.json"))
        .content()
        .contains(
            "\"in_distribution\": false", "\"probability\": null", "\"probability_ci\": null");

    Path broken = Files.writeString(folder.resolve("broken.edf"), "not a recording");
    Console failed = Console.megmark("assess", model, broken, "--out", folder.resolve("none"));
    assertThat(failed.exit()).isEqualTo(2);
    assertThat(failed.err()).contains("broken.edf");
    assertThat(folder.resolve("none")).doesNotExist();
  }
}

package org.megmark.assess;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.learn.stack.Prediction;
import org.megmark.learn.stack.Sample;
import org.megmark.numeric.NdArray;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.simulate.Simulator;
import org.megmark.study.Model;
import org.megmark.study.Visit;

/**
 * Every later version must open {@code format-1.model}, so that file is never made again. It was
 * trained on 20 simulated EEGs.
 */
class ModelFileTest {
  @TempDir private Path folder;

  private static Path kept() throws URISyntaxException {
    return Path.of(requireNonNull(ModelFileTest.class.getResource("format-1.model")).toURI());
  }

  @Test
  void aModelOfFormatOneStillGivesItsNumbers() throws URISyntaxException {
    TrainedModel model = ModelFile.read(kept()).model();
    assertThat(model.cohort().cases()).isEqualTo(10);
    int channels = model.recordings().get(0).locations();
    int frequencies = model.recordings().get(0).frequencies().length;
    double[] power = new double[channels * frequencies];
    Arrays.setAll(power, k -> 1e-12 * (2 + Math.sin(k)));
    double[] covariance = new double[frequencies * channels * channels];
    Arrays.setAll(
        covariance, k -> 1e-12 * Math.pow(0.8, Math.abs(k % channels - k / channels % channels)));
    Prediction prediction =
        model
            .stack()
            .predict(
                new Sample(
                    List.of(
                        new double[] {70},
                        new double[] {1},
                        new double[0],
                        model.inputs().get(3).values(NdArray.wrap(power, channels, frequencies)),
                        model
                            .inputs()
                            .get(4)
                            .values(NdArray.wrap(covariance, frequencies, channels, channels))),
                    0));
    double[] shares = new double[channels * 4];
    Arrays.setAll(shares, k -> 0.08 / (1 + k % 4));
    NormProfile profile =
        model.norms().get(0).compare(NdArray.wrap(shares, channels, 4), new double[] {70});
    // What the version that wrote the file computed from it.
    assertThat(
            new double[] {
              prediction.logOdds(),
              prediction.logOddsSe(),
              profile.z()[1][0],
              requireNonNull(profile.posi()).value()
            })
        .containsExactly(
            new double[] {-4.056120343, 1.506306441, 1.552487046, 0.337612985}, within(1e-6));
  }

  @Test
  void aModelOfFormatOneStillAssessesARecording() throws URISyntaxException {
    Simulation simulation = new Simulation(SimulationOptions.of(SensorSystem.EEG, 20, 24, 100));
    Path file =
        Simulator.writeRecording(
            simulation.record(simulation.person(20), 1).recording(), folder.resolve("new"));
    Assessment result = Model.load(kept()).assess(Visit.of(file).with("age", 70)).assessment();
    assertThat(result.refusals()).isEmpty();
    assertThat(result.deviations()).containsOnlyKeys("delta", "theta", "alpha", "beta");
    // What the version that wrote the file gave, with room for other rounding in the features.
    assertThat(
            new double[] {
              result.logOdds(),
              result.contributions().get("wavelets.covariance"),
              result.deviations().get("theta").get("T7"),
              10 * result.posi()
            })
        .containsExactly(new double[] {-1.488, -0.375, 0.706, -0.331}, within(0.02));
  }

  @Test
  void aFileThatIsCutOrAlteredIsRefused() throws IOException, URISyntaxException {
    byte[] whole = Files.readAllBytes(kept());
    byte[] altered = whole.clone();
    altered[whole.length / 2] ^= 1;
    for (byte[] bytes :
        List.of(
            new byte[0],
            Arrays.copyOf(whole, whole.length / 2),
            altered,
            "title = 'x'".getBytes(StandardCharsets.UTF_8))) {
      Path file = Files.write(folder.resolve("bad.model"), bytes);
      assertThatThrownBy(() -> ModelFile.read(file))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("bad.model", "damaged", "megmark train");
    }
  }

  @Test
  void aNewerFormatIsRefusedAsSuch() throws IOException {
    Path file = archive(3, "{}");
    assertThatThrownBy(() -> ModelFile.read(file))
        .hasMessageContainingAll("format 3", "newer", "update megmark");
  }

  @Test
  void partsThatDoNotFitAreRefusedDespiteAValidChecksum() throws IOException, URISyntaxException {
    String content;
    try (ZipFile zip = new ZipFile(kept().toFile())) {
      content =
          new String(
              zip.getInputStream(zip.getEntry("model.json")).readAllBytes(),
              StandardCharsets.UTF_8);
    }
    assertThat(ModelFile.read(archive(1, content)).model().inputs()).hasSize(5);
    List<String> faulty = new ArrayList<>(List.of("{}", "null", "[1]"));
    for (String key : List.of("weights", "coefficients", "cut_offs", "means", "labels")) {
      faulty.add(content.replace("\"" + key + "\":[", "\"" + key + "\":[1,").replace("[1,]", "[]"));
    }
    for (String text : faulty) {
      Path file = archive(1, text);
      assertThatThrownBy(() -> ModelFile.read(file))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void savingReplacesAModelAndNothingElse() throws IOException, URISyntaxException {
    ModelFile model = ModelFile.read(kept());
    Path copy = Files.copy(kept(), folder.resolve("copy.model"));
    model.write(copy);
    assertThat(ModelFile.read(copy).checksum()).isEqualTo(model.checksum());
    Path study = Files.writeString(folder.resolve("study.toml"), "title = 'x'");
    assertThatThrownBy(() -> model.write(study)).hasMessageContaining("would be lost");
    assertThat(study).hasContent("title = 'x'");
  }

  private Path archive(int format, String content) throws IOException {
    return ModelArchives.write(
        folder.resolve("made.model"), format, content.getBytes(StandardCharsets.UTF_8));
  }
}

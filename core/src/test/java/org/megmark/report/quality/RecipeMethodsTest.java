package org.megmark.report.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Extraction;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.report.page.Section;

class RecipeMethodsTest {
  /** The methods and the body of a section on two people, the second low-passed at 30 Hz. */
  private static Section.Saved describe(String recipe) {
    FeatureOptions options = FeatureOptions.bind(Map.of("recipe", recipe, "steps", List.of()));
    Header header = Header.of(200, List.of(Channel.of("O1", ChannelType.EEG)));
    Signal noise =
        Signal.wrap(new double[][] {Vectors.scale(new Seed(1).draws().normals(6000), 1e-5)});
    List<FeatureInfo> people =
        Stream.of(header, header.withAcquisition(Acquisition.UNKNOWN.withPassBand(0, 30.0)))
            .map(
                stated ->
                    Extraction.of(options)
                        .features(RecordingSource.of(new Recording(stated, noise)))
                        .info())
            .toList();
    Section section = new Section("");
    QualitySection.describeEstimate(options, people, section);
    return section.save();
  }

  @Test
  void waveletsAndBandCovariancesStateTheirSettings() {
    assertThat(String.join(" ", describe("wavelet").methods()))
        .contains("121 Morlet wavelets from 1 to 64 Hz, 0.05 octaves apart and 0.35 octaves wide");
    assertThat(String.join(" ", describe("band-covariance").methods()))
        .contains("gamma1 30 to 48 Hz", "clipped at 3 robust");
  }

  @Test
  void bandPowerStatesItsBandsAndDivisor() {
    assertThat(String.join(" ", describe("band-power").methods()))
        .contains("theta 5 to 7 Hz", "the sum of the bins from 0 to 47 Hz.");
  }

  @Test
  void fitRangesThatDifferInACohortAreFlagged() {
    assertThat(describe("spectrum").html())
        .contains("2 to 40 Hz or 2 to 22.5 Hz", "exponents do not compare");
  }
}

package org.megmark.analysis.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.base.Settings;
import org.megmark.clean.Quality;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.Space;
import org.megmark.testing.Cohorts;
import org.megmark.testing.Planted;

class CleaningMetricsTest {
  /** Person i used 100 + i seconds and has no head tracking; the last has no recording. */
  private record Recorded(FeatureOutline outline, List<String> locations) implements FeatureSet {
    @Override
    public boolean has(String id) {
      return !id.equals("sub-6");
    }

    @Override
    public NdArray read(String id, String array) {
      throw new AssertionError("no array is needed");
    }

    @Override
    public Optional<FeatureInfo> info(String id) {
      double seconds = 100 + Integer.parseInt(id.substring(4));
      double[] none = {};
      Quality quality = new Quality(120, seconds, List.of(), null, null, null, none, none, none);
      return Optional.of(
              new FeatureInfo(
                  "wavelet",
                  Space.SENSOR,
                  locations,
                  List.of(),
                  List.of(),
                  250,
                  seconds,
                  1,
                  List.of(),
                  quality,
                  List.of()))
          .filter(info -> has(id));
    }
  }

  private static CohortResult run(FeatureSet set) {
    Cohort cohort = Cohorts.of(Cohorts.people(3, 4), set);
    CohortOptions options =
        Settings.bind(CohortOptions.DEFAULTS, Map.of("cleaning", "meg", "impute", "mean"));
    new CohortAnalysis().check(options, cohort.design());
    return new CohortAnalysis().run(options, cohort, new Seed(1));
  }

  @Test
  void cleanTimeIsComparedAmongThoseWithARecording() {
    CohortResult result =
        run(
            new Recorded(
                new FeatureOutline("meg", "wavelet", Space.SENSOR, List.of()), List.of("Cz")));
    assertThat(result.variables()).containsOnlyKeys("meg.seconds_used", "meg.bad_channels");
    // Means of 101 and 104, each of three values with SD 1.
    assertThat(result.variables().get("meg.seconds_used").statistic())
        .isCloseTo(-3 / Math.sqrt(2 / 3.0), within(1e-12));
    assertThat(result.variables().get("meg.seconds_used").missing()).isEqualTo(1);
  }

  @Test
  void aSetFromFilesIsRefused() {
    assertThatThrownBy(() -> run(Planted.table("meg", new double[7][1])))
        .hasMessageContaining("comes from files");
  }
}

package org.megmark.clean;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.format.Recordings;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.testing.SharedData;

class RankTest {
  @Test
  void theRankFollowsRepairAndReference() {
    double[][] rows = Samples.brain(1, 30);
    assertThat(Samples.through(Samples.eeg(rows)).rank()).isEqualTo(19);
    assertThat(Samples.through(Samples.eeg(rows), "reference").rank()).isEqualTo(18);
    Arrays.fill(rows[3], 0);
    assertThat(Samples.through(Samples.eeg(rows), "bad-channels", "reference").rank())
        .isEqualTo(17);
  }

  @Test
  void componentsRemovedBeforeStorageAreSeenThroughRounding() {
    Draws draws = new Seed(1).draws();
    Signal noise =
        Signal.wrap(Stream.generate(() -> draws.normals(3000)).limit(19).toArray(double[][]::new));
    Signal less =
        SpatialOperators.project(
            noise,
            IntStream.range(0, 19).toArray(),
            Dense.svd(Stream.generate(() -> draws.normals(19)).limit(4).toArray(double[][]::new))
                .vt());
    double[][] stored =
        IntStream.range(0, 19)
            .mapToObj(
                c -> Arrays.stream(less.copy(c)).map(x -> Math.rint(300 * x) * 1e-7).toArray())
            .toArray(double[][]::new);
    assertThat(Samples.through(Samples.eeg(stored)).rank()).isEqualTo(15);
  }

  @Test
  void oneHugeArtefactDoesNotMakeTheRankOne() {
    double[][] rows = Samples.brain(1, 30);
    Draws draws = new Seed(1).draws();
    Arrays.stream(rows)
        .forEach(row -> Vectors.addTo(row, 0.01 * draws.uniform(1, 2), Samples.sine(3, 100, 30)));
    assertThat(Samples.through(Samples.eeg(rows)).rank()).isEqualTo(19);
  }

  /**
   * The file's own history keeps this many components; the data show it without the history too.
   */
  @Test
  void maxwellFilteredDataHaveTheirComponentsRank() {
    Recording real =
        Recordings.open(SharedData.path("formats/fif/sample_audvis_trunc_raw_sss.fif")).load();
    int components = requireNonNull(real.header().meg().maxwell()).rank();
    assertThat(components).isBetween(60, 80);
    assertThat(Samples.through(real).rank()).isEqualTo(components);
    assertThat(Samples.through(real.withHeader(real.header().withMeg(MegSetup.NONE))).rank())
        .isEqualTo(components);
  }
}

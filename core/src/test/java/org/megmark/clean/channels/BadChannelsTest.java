package org.megmark.clean.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.clean.Cleaned;
import org.megmark.clean.Samples;
import org.megmark.clean.StepRecord;
import org.megmark.clean.step.BadMarks;
import org.megmark.format.Recordings;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.testing.SharedData;

class BadChannelsTest {
  /** From MNE-Python 1.3.0, _make_interpolation_matrix on the same positions. */
  @Test
  void splineWeightsEqualMnes() {
    Header header = Samples.eeg(new double[19][1]).header();
    double[][] weights =
        Interpolator.of(header, header.where(channel -> true)).weights(new int[] {4, 8});
    assertThat(Arrays.copyOf(weights[0], 5))
        .containsExactly(
            new double[] {-0.2329264, 0.0992717, 0.7346721, -0.029824, 0}, within(1e-7));
    assertThat(Arrays.copyOf(weights[1], 4))
        .containsExactly(
            new double[] {-0.0076455, -0.0126005, -0.0519852, -0.0318623}, within(1e-7));
  }

  /**
   * Each sensor is predicted from the others of its type. With MNE-Python 1.3.0's field map, the
   * median error over the signal is 0.136 for magnetometers and 0.194 for gradiometers. With its
   * kernel cut at 1e-4 of the variance, the worst sensors have 0.285 and 0.534.
   */
  @Test
  void fieldInterpolationOfRealMegIsAboutAsGoodAsMnes() {
    Recording real =
        Recordings.open(SharedData.path("formats/fif/sample_audvis_trunc_raw_sss.fif")).load();
    Map.of(ChannelType.MAG, 0.136, ChannelType.GRAD, 0.194)
        .forEach(
            (type, theirs) -> {
              int[] sensors = real.header().where(channel -> channel.type() == type);
              double[][] truth = Samples.rows(real.pick(sensors));
              double[][] errors =
                  Dense.multiply(Interpolator.of(real.header(), sensors).leaveOneOut(), truth);
              double[] shares = new double[sensors.length];
              for (int c = 0; c < shares.length; c++) {
                Vectors.addTo(errors[c], -1, truth[c]);
                shares[c] = Vectors.sd(errors[c]) / Vectors.sd(truth[c]);
              }
              assertThat(Vectors.quantile(shares, 1))
                  .as(type.label())
                  .isLessThan(type == ChannelType.MAG ? 0.285 : 0.534);
              assertThat(Vectors.median(shares)).as(type.label()).isBetween(1e-6, 1.25 * theirs);
            });
  }

  @Test
  void aLoneDerivationOffTheScalpIsKeptAndDoesNotStopAutoreject() {
    Cleaned cleaned =
        Samples.clean(
            Recordings.open(SharedData.path("formats/edf/Subject00_2.edf")).load(), Map.of());
    assertThat(cleaned.recording().channels()).hasSize(20);
    assertThat(cleaned.quality().badChannels()).isEmpty();
    assertThat(Samples.record(cleaned, "reject").figures()).containsEntry("method", "autoreject");
    assertThat(cleaned.notices())
        .anyMatch(notice -> notice.contains("no position for channel EEG A2-A1"));
  }

  @Test
  void plantedChannelsOfEveryKindAreFoundInRealEeg() {
    Recording real = Samples.patient("002");
    double[][] rows = Samples.rows(real);
    Draws draws = new Seed(1).draws();
    double size = Vectors.sd(rows[4]);
    Vectors.addTo(rows[4], 3 * size, draws.normals(real.samples()));
    Arrays.fill(rows[6], 0);
    rows[9] = Vectors.scale(draws.normals(real.samples()), size / 3);
    rows[12] = Vectors.scale(rows[12], 30);
    for (int t = 0; t < real.samples(); t++) {
      rows[17][t] += t / 400 % 2 * 40 * size;
    }
    Cleaned cleaned = Samples.through(real.withSignal(Signal.wrap(rows)), "bad-channels");
    assertThat(cleaned.quality().badChannels())
        .containsExactlyInAnyOrder("C3", "P3", "O2", "T3", "Cz");
    for (int c : new int[] {4, 6, 9, 12, 17}) {
      assertThat(Vectors.correlation(cleaned.recording().signal().copy(c), real.signal().copy(c)))
          .isGreaterThan(0.8);
    }
    assertThat(cleaned.recording().signal().copy(0)).containsExactly(rows[0]);
    assertThat(cleaned.rank()).isLessThanOrEqualTo(14);
  }

  @Test
  void aBadElectrodeIsRepairedBeforeTheAverageHoweverTheStepsAreListed() {
    double[][] rows = Samples.brain(2, 30);
    double[] expected =
        Samples.through(Samples.eeg(rows), "reference").recording().signal().copy(8);
    Vectors.addTo(rows[4], 1e-3, new Seed(1).draws().normals(3000));
    Cleaned cleaned = Samples.through(Samples.eeg(rows), "reference", "maxwell", "bad-channels");
    assertThat(cleaned.steps())
        .extracting(StepRecord::step)
        .containsExactly("bad-channels", "maxwell", "reference");
    assertThat(cleaned.steps()).extracting(StepRecord::applied).containsExactly(true, false, true);
    assertThat(Vectors.correlation(cleaned.recording().signal().copy(8), expected))
        .isGreaterThan(0.999);
  }

  @Test
  void aMarkedChannelStaysOutOfTheAverageAndIsTold() {
    double[][] rows = Samples.brain(2, 30);
    Recording marked = Samples.eeg(rows);
    Cleaned cleaned =
        Samples.through(
            marked.withHeader(BadMarks.withBad(marked.header(), new int[] {4}, true)), "reference");
    assertThat(Samples.record(cleaned, "reference").figures()).containsEntry("channels", 18);
    assertThat(cleaned.notices()).anyMatch(notice -> notice.contains("marks channel C3 as bad"));
    assertThat(cleaned.cautions())
        .filteredOn(caution -> caution.code().equals("unrepaired-channels"))
        .singleElement()
        .satisfies(
            caution -> {
              assertThat(caution.channels()).containsExactly("C3");
              assertThat(caution.remedy())
                  .isEqualTo("add bad-channels to the steps, or use exclude");
              assertThat(cleaned.notices()).contains(caution.text());
            });
  }

  @Test
  void channelsWithoutPositionsAreNamedAndTheRestGetsThrough() {
    double[][] rows = Samples.brain(3, 60);
    Vectors.addTo(rows[4], 1e-3, new Seed(1).draws().normals(6000));
    Recording unplaced = Samples.of(100, rows);
    Vec3 nowhere = new Vec3(Double.NaN, Double.NaN, Double.NaN);
    Recording recording =
        unplaced.withHeader(
            unplaced
                .header()
                .withChannels(
                    unplaced.channels().stream().map(c -> c.withPosition(nowhere)).toList()));
    Cleaned cleaned = Samples.clean(recording, Map.of());
    assertThat(cleaned.recording().header().names()).hasSize(18).doesNotContain("E4");
    assertThat(Samples.record(cleaned, "reject").figures()).containsEntry("method", "mad");
    assertThat(cleaned.notices())
        .anyMatch(n -> n.contains("E4 cannot be repaired"))
        .anyMatch(n -> n.contains("a position for channels E0, E1"));
    assertThatThrownBy(
            () -> Samples.clean(recording, Map.of("channels", recording.header().names())))
        .hasMessageContaining("E4 cannot be repaired");
  }

  @Test
  void tooManyBadChannelsAreRefused() {
    double[][] rows = Samples.brain(4, 20);
    IntStream.range(0, 7).forEach(c -> Arrays.fill(rows[c], 0));
    assertThatThrownBy(() -> Samples.through(Samples.eeg(rows), "bad-channels"))
        .hasMessageContaining("7 of the 19")
        .hasMessageContaining("max_share");
  }

  @Test
  void theC3OfANumberedCapIsNotRepairedAtTheStandardPlaceOfThatName() {
    double[][] rows = Samples.brain(5, 20);
    Arrays.fill(rows[2], 0);
    List<String> bank = IntStream.rangeClosed(1, 19).mapToObj(n -> "C" + n).toList();
    Cleaned cleaned = Samples.through(Samples.named(100, bank, rows), "bad-channels");
    assertThat(cleaned.recording().header().names()).hasSize(18).doesNotContain("C3");
    assertThat(Electrodes.positions(List.of("C3", "Cz", "F10", "F12", "E64")).subList(0, 3))
        .allMatch(Optional::isPresent);
  }
}

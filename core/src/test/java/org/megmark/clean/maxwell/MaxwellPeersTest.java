package org.megmark.clean.maxwell;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megmark.base.InputException;
import org.megmark.format.Recordings;
import org.megmark.format.megin.CalibrationFile;
import org.megmark.format.megin.CrosstalkFile;
import org.megmark.format.megin.PositionFile;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.FineCalibration;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;

/** A real empty room against the vendor's MaxFilter and against MNE-Python 1.3. */
class MaxwellPeersTest {
  private static final List<String> PROBED = List.of("MEG0113", "MEG0731", "MEG1432", "MEG2641");

  private static MaxwellOptions device(double windowS, boolean regularize) {
    return Scenes.options(
        "window_s",
        windowS,
        "regularize",
        regularize,
        "frame",
        "device",
        "origin_mm",
        List.of(0, 13, -6));
  }

  private static MaxwellInputs inputs(@Nullable String calibration, List<HeadPosition> positions) {
    return new MaxwellInputs(
        calibration == null ? null : CalibrationFile.read(Scenes.shared(calibration)),
        CrosstalkFile.read(Scenes.shared("ct_sparse.fif")),
        positions,
        null);
  }

  /** Samples 100 and 900 of each probed channel, within a share of that channel's spread. */
  private static void assertSamples(MaxwellOutcome outcome, double share, double... expected) {
    for (int c = 0; c < PROBED.size(); c++) {
      double[] found = Scenes.channel(outcome.recording(), PROBED.get(c));
      assertThat(new double[] {found[100], found[900]})
          .containsExactly(
              Arrays.copyOfRange(expected, 2 * c, 2 * c + 2), within(share * Vectors.sd(found)));
    }
  }

  /** The last two columns are MNE's own minimum and median against the same files. */
  @ParameterizedTest
  @CsvSource({
    "devOrigin, 0, false, 72, 268",
    "fineCal, 0, true, 60, 201",
    "st1, 1, false, 125, 207"
  })
  void theVendorsOutputIsMatchedNearlyAsWellAsByMne(
      String name, double windowS, boolean calibrated, double minimum, double median) {
    Recording vendor =
        Recordings.open(Scenes.shared("test_move_anon_erm_" + name + "_raw_sss.fif")).load();
    FineCalibration calibration =
        calibrated ? CalibrationFile.read(Scenes.shared("sss_cal_3053.dat")) : null;
    Recording ours =
        new Maxwell(device(windowS, false), new MaxwellInputs(calibration, null, List.of(), null))
            .filter(Scenes.room())
            .recording();
    double[] ratios =
        Scenes.only(vendor, c -> c.type().isMeg()).header().names().stream()
            .mapToDouble(
                channel -> {
                  double[] theirs = Scenes.channel(vendor, channel);
                  return Vectors.norm(theirs)
                      / Vectors.norm(Scenes.minus(theirs, Scenes.channel(ours, channel)));
                })
            .toArray();
    assertThat(ratios).hasSize(306);
    assertThat(Vectors.quantile(ratios, 0)).isGreaterThan(0.9 * minimum);
    assertThat(Vectors.median(ratios)).isGreaterThan(0.9 * median);
  }

  @Test
  void regularisationAndCrosstalkAgreeWithMne() {
    MaxwellOutcome outcome =
        new Maxwell(device(0, true), inputs(null, List.of())).filter(Scenes.room());
    boolean[] kept = requireNonNull(outcome.recording().header().meg().maxwell()).kept();
    assertThat(IntStream.range(0, kept.length).filter(i -> !kept[i]))
        .containsExactly(26, 29, 37, 39, 40, 42, 43);
    assertThat(outcome.recording().header().meg().maxwell().rank()).isEqualTo(73);
    assertSamples(
        outcome,
        1e-5,
        -1.760625e-11,
        -1.372348e-11,
        1.184271e-12,
        8.104926e-13,
        -1.284222e-11,
        -1.173098e-12,
        -4.695765e-13,
        -4.907700e-13);
  }

  @Test
  void theTemporalProjectionAgreesWithMne() {
    MaxwellOutcome outcome =
        new Maxwell(device(1, true), inputs(null, List.of())).filter(Scenes.room());
    assertSamples(
        outcome,
        1e-3,
        2.221051e-12,
        2.263810e-12,
        -6.787401e-14,
        9.389328e-14,
        -1.244370e-11,
        1.151983e-12,
        1.164847e-13,
        -8.320037e-14);
  }

  @Test
  void calibrationAlongThreeAxesAgreesWithMne() {
    MaxwellOutcome outcome =
        new Maxwell(device(1, true), inputs("sss_cal_3053_3d.dat", List.of()))
            .filter(Scenes.room());
    assertSamples(
        outcome,
        3e-3,
        2.038170e-12,
        3.032293e-12,
        -7.860617e-14,
        5.810533e-14,
        -1.188453e-11,
        3.135256e-13,
        1.068451e-13,
        -6.176765e-14);
  }

  /** Real head positions, at equal steps: for unequal ones MNE squares the weights of its mean. */
  @Test
  void movementBadChannelsAndADestinationAgreeWithMne() {
    List<HeadPosition> real = PositionFile.read(Scenes.shared("test_move_anon_raw.pos"));
    List<HeadPosition> positions =
        IntStream.range(0, 40)
            .mapToObj(i -> new HeadPosition(3 + i / 40.0, real.get(i).deviceToHead(), 1))
            .toList();
    Recording recording =
        Scenes.withBad(
            Scenes.withHead(Scenes.room(), positions.get(0).deviceToHead()), "MEG0113", "MEG1431");
    MaxwellOptions options =
        Scenes.options(
            "window_s", 1, "origin_mm", List.of(0, 0, 40), "destination", List.of(0, 0, -60));
    MaxwellOutcome outcome =
        new Maxwell(options, inputs(null, positions)).filter(recording.crop(new Span(0, 1200)));
    assertSamples(
        outcome,
        1e-3,
        -1.269455e-11,
        -3.476034e-11,
        2.329816e-13,
        3.144857e-13,
        -6.643551e-12,
        -2.080193e-12,
        -2.931080e-13,
        4.543532e-14);
    assertThat(outcome.rebuilt()).containsExactly("MEG0113", "MEG1431");
    assertThat(requireNonNull(outcome.recording().header().meg().deviceToHead()).shift())
        .isEqualTo(new Vec3(0, 0, 0.06));
  }

  @Test
  void theOriginOfARealHeadShapeAgreesWithMne() {
    Origin origin = Origin.choose(MaxwellOptions.DEFAULTS, Scenes.room().header());
    assertThat(origin.point().distance(new Vec3(0.00338055, 0.00345625, 0.04203464)))
        .isLessThan(1e-5);
  }

  @Test
  void filteringClearsMaxShieldAndTheProjectorsThatItMakesObsolete() {
    Recording room = Scenes.room();
    assertThat(room.header().meg().maxShield()).isTrue();
    Header filtered = Scenes.maxwell("frame", "device").filter(room).recording().header();
    assertThat(filtered.meg().maxShield()).isFalse();
    assertThat(filtered.projectors())
        .singleElement()
        .satisfies(p -> assertThat(p.channels()).allMatch(name -> name.startsWith("EEG")));
    assertThat(Maxwell.whyNot(filtered)).contains("the recording is Maxwell filtered already");
    assertThat(Maxwell.rebuildsChannels(filtered)).isFalse();
  }

  @Test
  void calibrationAndCrosstalkGoByNameAndAllowSubsets() {
    Recording room = Scenes.room();
    Maxwell maxwell = new Maxwell(device(1, true), inputs("sss_cal_3053.dat", List.of()));
    Predicate<Channel> on = channel -> !channel.name().startsWith("MEG072");
    Recording expected =
        maxwell.filter(Scenes.withBad(room, "MEG0721", "MEG0722", "MEG0723")).recording();
    Recording fewer = Scenes.only(room, on);
    Recording shuffled = fewer.pick(new Seed(3).draws().permutation(fewer.channels().size()));
    List<Channel> spaced =
        shuffled.channels().stream().map(c -> c.withName(c.name().replace("MEG", "MEG "))).toList();
    Recording found =
        maxwell.filter(shuffled.withHeader(shuffled.header().withChannels(spaced))).recording();
    int[] back = ChannelNames.match(fewer.header().names(), found.header().names());
    assertThat(Scenes.error(found.pick(back), Scenes.only(expected, on))).isLessThan(1e-12);
    assertThat(Scenes.samples(found.pick(back), ChannelType.STIM))
        .isEqualTo(Scenes.samples(room, ChannelType.STIM));
  }

  @Test
  void aRecordingWithoutAHeadTransformSaysSo() {
    assertThatThrownBy(() -> Scenes.maxwell().filter(Scenes.room()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("no device-to-head transform", "frame = \"device\"");
  }
}

package org.megmark.clean.maxwell;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Settings;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Projector;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.simulate.Artefact;

class MaxwellTest {
  private static final Recording BRAIN = Scenes.record(10);
  private static final Recording NOISY = Scenes.record(10, Artefact.SENSOR_NOISE);
  private static final Recording DISTURBED =
      Scenes.record(10, Artefact.SENSOR_NOISE, Artefact.DISTANT, Artefact.MAINS, Artefact.NEARBY);
  private static final List<ChannelType> KINDS = List.of(ChannelType.MAG, ChannelType.GRAD);

  private static double[] filtered(Maxwell maxwell, Recording recording, ChannelType type) {
    return Scenes.samples(maxwell.filter(recording).recording(), type);
  }

  @Test
  void outsideInterferenceFallsAHundredfoldAndTheBrainStays() {
    Recording outside = Scenes.record(10, Artefact.SENSOR_NOISE, Artefact.DISTANT, Artefact.MAINS);
    Recording noise =
        Scenes.changed(
            NOISY, rows -> Arrays.setAll(rows, c -> Scenes.minus(rows[c], BRAIN.signal().copy(c))));
    Maxwell maxwell = Scenes.maxwell();
    for (ChannelType type : KINDS) {
      double[] after = filtered(maxwell, outside, type);
      double before =
          Vectors.norm(Scenes.minus(Scenes.samples(outside, type), Scenes.samples(NOISY, type)));
      assertThat(before / Vectors.norm(Scenes.minus(after, filtered(maxwell, NOISY, type))))
          .isGreaterThan(100);
      double[] brain = Scenes.minus(after, filtered(maxwell, noise, type));
      assertThat(Vectors.correlation(brain, Scenes.samples(BRAIN, type))).isGreaterThan(0.98);
    }
  }

  @Test
  void onlyTheTemporalExtensionRemovesASourceAtTheJaw() {
    double[] brain = Scenes.samples(BRAIN, ChannelType.MAG);
    assertThat(
            Vectors.correlation(
                filtered(Scenes.maxwell("window_s", 0), DISTURBED, ChannelType.MAG), brain))
        .isLessThan(0.5);
    assertThat(Vectors.correlation(filtered(Scenes.maxwell(), DISTURBED, ChannelType.MAG), brain))
        .isGreaterThan(0.95);
  }

  @Test
  void theRankIsThatOfTheSamples() {
    MaxwellOutcome outcome = Scenes.maxwell().filter(DISTURBED);
    assertThat(outcome.recording().header().meg().maxwell().rank())
        .isBetween(60, 79)
        .isEqualTo((int) Scenes.rank(outcome.recording()));
    assertThat(
            Scenes.maxwell("regularize", false)
                .filter(DISTURBED)
                .recording()
                .header()
                .meg()
                .maxwell()
                .rank())
        .isEqualTo(80);
  }

  @Test
  void aBadChannelIsRebuiltWhateverItHolds() {
    String name = NOISY.channels().get(62).name();
    Recording broken = Scenes.changed(NOISY, rows -> Arrays.fill(rows[62], Double.NaN));
    Recording out = Scenes.maxwell().filter(Scenes.withBad(broken, name)).recording();
    assertThat(out.channels()).noneMatch(Channel::bad);
    assertThat(Vectors.correlation(Scenes.channel(out, name), Scenes.channel(BRAIN, name)))
        .isGreaterThan(0.95);
    for (int windowS : new int[] {0, 10}) {
      assertThatThrownBy(() -> Scenes.maxwell("window_s", windowS).filter(broken))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("not numbers", name);
    }
  }

  @Test
  void theBitsDependOnNeitherThreadsNorChannelOrderNorWhatIsWanted() {
    Maxwell maxwell = Scenes.maxwell("window_s", 3);
    Recording all = maxwell.filter(DISTURBED).recording();
    int threads = Parallel.threads();
    try {
      Parallel.setThreads(threads == 1 ? 3 : 1);
      int[] order = new Seed(4).draws().permutation(all.channels().size());
      Recording shuffled = maxwell.filter(DISTURBED.pick(order)).recording();
      assertThat(Scenes.error(shuffled, all.pick(order))).isLessThan(1e-14);
      assertThat(Scenes.error(maxwell.filter(DISTURBED).recording(), all)).isZero();
    } finally {
      Parallel.setThreads(threads);
    }
    int[] wanted = {307, 5, 0, 306, 2};
    Recording some = maxwell.filter(RecordingSource.of(DISTURBED), wanted).recording();
    assertThat(some.channels()).isEqualTo(all.pick(wanted).channels());
    assertThat(Scenes.error(some, all.pick(wanted))).isLessThan(1e-14);
    assertThat(Scenes.channel(some, "ECG")).isEqualTo(Scenes.channel(DISTURBED, "ECG"));
  }

  @Test
  void eachSegmentIsFilteredAloneAndAShortOneGetsPlainSss() {
    List<Annotation> gaps =
        List.of(new Annotation(4, 1, Annotation.GAP), new Annotation(9.2, 0, "boundary"));
    MaxwellOutcome outcome =
        Scenes.maxwell().filter(DISTURBED.withHeader(DISTURBED.header().withAnnotations(gaps)));
    Recording out = outcome.recording();
    for (Span span : List.of(new Span(0, 1000), new Span(1250, 2300))) {
      assertThat(
              Scenes.error(
                  out.crop(span), Scenes.maxwell().filter(DISTURBED.crop(span)).recording()))
          .isLessThan(1e-12);
    }
    Span rest = new Span(2300, 2500);
    assertThat(
            Scenes.error(
                out.crop(rest),
                Scenes.maxwell("window_s", 0).filter(DISTURBED.crop(rest)).recording()))
        .isLessThan(1e-12);
    assertThat(Scenes.samples(out.crop(new Span(1000, 1250)), ChannelType.MAG)).containsOnly(0);
    assertThat(Caution.texts(outcome.cautions()))
        .containsExactly("0.8 s lie in stretches too short for tSSS and had plain SSS");
  }

  @Test
  void aRemainderJoinsTheLastWindow() {
    Span last = new Span(1000, 2500);
    Recording alone = Scenes.maxwell("window_s", 6).filter(DISTURBED.crop(last)).recording();
    assertThat(
            Scenes.error(
                Scenes.maxwell("window_s", 4).filter(DISTURBED).recording().crop(last), alone))
        .isLessThan(1e-12);
  }

  @Test
  void aWindowThatWouldRemoveTheBrainByChanceIsRefused() {
    assertThatThrownBy(() -> Scenes.maxwell("window_s", 1).filter(NOISY))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("window_s to 2 or more");
  }

  @Test
  void oneOriginGivesOneResultInEitherFrame() {
    Vec3 inDevice =
        requireNonNull(NOISY.header().meg().deviceToHead())
            .inverse()
            .apply(new Vec3(0, 0.005, 0.04));
    List<Double> millimetres = Arrays.stream(inDevice.times(1000).toArray()).boxed().toList();
    Recording device =
        Scenes.maxwell("frame", "device", "origin_mm", millimetres).filter(DISTURBED).recording();
    Recording head = Scenes.maxwell("origin_mm", List.of(0, 5, 40)).filter(DISTURBED).recording();
    assertThat(Scenes.error(device, head)).isLessThan(1e-6);
  }

  @Test
  void withoutAHeadShapeTheStatedOriginIsUsedAndReported() {
    MaxwellOutcome outcome =
        Scenes.maxwell().filter(NOISY.withHeader(NOISY.header().withHeadPoints(List.of())));
    assertThat(outcome.figures())
        .containsEntry("origin_mm", List.of(0.0, 0.0, 40.0))
        .containsEntry("origin_from", "default");
    assertThat(Caution.texts(outcome.cautions()))
        .singleElement()
        .asString()
        .contains("no usable head shape");
  }

  @Test
  void gradiometersAloneAreFilteredWithoutTheUniformFieldsAndWithANotice() {
    Predicate<Channel> planar = channel -> channel.type() == ChannelType.GRAD;
    Maxwell maxwell = Scenes.maxwell("window_s", 0);
    Recording quiet = Scenes.only(BRAIN, planar);
    MaxwellOutcome outcome = maxwell.filter(quiet);
    assertThat(Caution.texts(outcome.cautions()))
        .singleElement()
        .asString()
        .contains("only gradiometers");
    boolean[] kept = requireNonNull(outcome.recording().header().meg().maxwell()).kept();
    assertThat(Arrays.copyOfRange(kept, 80, 84)).containsExactly(false, false, false, true);
    Recording disturbed = Scenes.only(Scenes.record(10, Artefact.DISTANT), planar);
    double[] before =
        Scenes.minus(
            Scenes.samples(disturbed, ChannelType.GRAD), Scenes.samples(quiet, ChannelType.GRAD));
    double[] after =
        Scenes.minus(
            filtered(maxwell, disturbed, ChannelType.GRAD),
            Scenes.samples(outcome.recording(), ChannelType.GRAD));
    assertThat(Vectors.norm(before) / Vectors.norm(after)).isGreaterThan(100);
  }

  @Test
  void theEmptyRoomGetsItsRecordingsChannelsTransformAndRank() {
    String bad = NOISY.channels().get(7).name();
    Maxwell maxwell = Scenes.maxwell("destination", List.of(0, 0, -38));
    MaxwellOutcome done = maxwell.filter(Scenes.withBad(NOISY, bad));
    Recording room = Scenes.simulation(4, 400, Artefact.SENSOR_NOISE, Artefact.DISTANT).emptyRoom();
    Recording spoilt = Scenes.changed(room, rows -> Arrays.fill(rows[7], 1));
    Recording fewer = Scenes.only(spoilt, c -> !c.name().startsWith("MEG072"));
    MaxwellOutcome alike =
        maxwell.filterEmptyRoom(RecordingSource.of(fewer), done.recording().header(), done.plan());
    Header header = alike.recording().header();
    assertThat(header.channels())
        .isEqualTo(Scenes.only(done.recording(), c -> c.type().isMeg()).channels());
    assertThat(header.meg().deviceToHead())
        .isEqualTo(done.recording().header().meg().deviceToHead());
    assertThat(alike.rebuilt()).containsExactlyInAnyOrder(bad, "MEG0721", "MEG0722", "MEG0723");
    assertThat(Scenes.rank(alike.recording()))
        .isEqualTo(done.recording().header().meg().maxwell().rank())
        .isEqualTo(alike.recording().header().meg().maxwell().rank());
    assertThat(Vectors.sd(Scenes.samples(alike.recording(), ChannelType.MAG))).isLessThan(1e-12);
  }

  @Test
  void theRecordingItselfAsAnEmptyRoomGivesTheSameSamples() {
    Maxwell maxwell = Scenes.maxwell("destination", List.of(0, 0, -35));
    MaxwellOutcome done = maxwell.filter(DISTURBED);
    Recording headless = Scenes.withHead(DISTURBED, null);
    assertThat(
            Scenes.error(
                maxwell
                    .filterEmptyRoom(
                        RecordingSource.of(headless), done.recording().header(), done.plan())
                    .recording(),
                done.recording()))
        .isLessThan(1e-12);
  }

  @Test
  void whatCannotBeFilteredSaysWhy() {
    Header header = NOISY.header();
    Projector applied = new Projector("PCA-v1", List.of("MEG0113"), new double[][] {{1}}, true);
    assertThat(Maxwell.whyNot(header.withProjectors(List.of(applied))).orElseThrow())
        .contains("PCA-v1");
    assertThat(Maxwell.whyNot(header.pick(new int[] {306})).orElseThrow())
        .contains("no MEG channels");
    assertThat(
            Maxwell.whyNot(Header.of(100, List.of(Channel.of("A1", ChannelType.MAG))))
                .orElseThrow())
        .contains("MEGIN or a CTF");
    assertThatThrownBy(() -> Scenes.maxwell().filter(NOISY.pick(IntStream.range(0, 90).toArray())))
        .hasMessageContaining("needs 95 good MEG sensors and has 90");
    assertThatThrownBy(
            () -> Scenes.maxwell("frame", "device", "origin_mm", List.of(0, 0, 95)).filter(NOISY))
        .hasMessageContaining("far from the middle of the helmet");
    assertThatThrownBy(() -> Scenes.maxwell("calibration", "sss_cal.dat").filter(NOISY))
        .hasMessageContaining("the inputs do not hold it");
  }

  @Test
  void settingsThatCannotBeMeantAreRefused() {
    assertThatThrownBy(() -> Scenes.options("origin_mm", List.of(0, 0, 0.04)))
        .hasMessageContaining("not metres");
    assertThatThrownBy(() -> Scenes.options("origin_mm", List.of(0, 40)))
        .hasMessageContaining("three numbers");
    assertThatThrownBy(() -> Scenes.options("correlation", 98)).hasMessageContaining("at most 1");
    assertThatThrownBy(() -> Scenes.options("frame", "device", "destination", "mean"))
        .hasMessageContaining("unset");
    assertThatThrownBy(() -> Scenes.options("calibration", "coils"))
        .hasMessageContaining("name of a file");
    MaxwellOptions options = Scenes.options("destination", List.of(0, 0, -40));
    assertThat(Settings.bind(MaxwellOptions.DEFAULTS, Settings.toMap(options))).isEqualTo(options);
  }
}

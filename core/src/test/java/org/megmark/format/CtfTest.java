package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.fif.FifWriter;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.testing.SharedData;

class CtfTest {
  private static final String REAL = "formats/ctf/testdata_ctf_short_discontinuous.ds";

  @TempDir Path folder;

  @Test
  void theDataSetEqualsItsFifTwin() {
    Recording ctf = Recordings.open(SharedData.path(REAL)).load();
    Recording twin = Recordings.open(SharedData.path(REAL + "_raw.fif")).load();
    assertThat(ctf.header().names()).isEqualTo(twin.header().names());
    assertThat(ctf.header().meg().grade()).isEqualTo(twin.header().meg().grade());
    for (int c = 0; c < ctf.channels().size(); c++) {
      Channel a = ctf.channels().get(c);
      Channel b = twin.channels().get(c);
      assertClose(ctf.signal().copy(c), twin.signal().copy(c));
      assertThat(a.type()).isEqualTo(b.type());
      if (b.coil() != null) {
        assertThat(a.coil().type()).isEqualTo(b.coil().type());
        assertThat(a.coil().placement().shift().distance(b.coil().placement().shift()))
            .isLessThan(1e-6);
        assertThat(a.coil().placement().ez().distance(b.coil().placement().ez())).isLessThan(1e-6);
      }
    }
    Affine there =
        ctf.header().meg().deviceToHead().then(twin.header().meg().deviceToHead().inverse());
    assertThat(there.apply(new Vec3(0.1, 0.1, 0.1)).distance(new Vec3(0.1, 0.1, 0.1)))
        .isLessThan(1e-6);
    for (HeadPoint point : twin.header().headPoints()) {
      assertThat(ctf.header().headPoints())
          .anyMatch(other -> other.position().distance(point.position()) < 1e-6);
    }
    assertThat(ctf.header().meg().compensations())
        .hasSize(5)
        .zipSatisfy(
            twin.header().meg().compensations(),
            (a, b) -> {
              assertThat(List.of(a.grade(), a.sensors(), a.references()))
                  .isEqualTo(List.of(b.grade(), b.sensors(), b.references()));
              IntStream.range(0, a.sensors().size())
                  .forEach(row -> assertClose(a.weights()[row], b.weights()[row]));
            });
    assertThat(ctf.segments()).containsExactly(new Span(0, 1201), new Span(1201, 2402));
  }

  private static void assertClose(double[] actual, double[] expected) {
    double error =
        IntStream.range(0, expected.length)
            .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
            .max()
            .orElseThrow();
    assertThat(actual).hasSameSizeAs(expected);
    assertThat(error)
        .isLessThanOrEqualTo(1e-6 * Arrays.stream(expected).map(Math::abs).max().orElseThrow());
  }

  @Test
  void gradeAndWeightsSurviveSelectionAndWriting() throws IOException {
    Path path = folder.resolve("a_raw.fif");
    FifWriter.write(
        path, Recordings.open(Fixtures.ctf(folder, t -> t + 1)).load().pick(new int[] {2, 1}));
    Header header = Recordings.open(path).header();
    assertThat(header.channels())
        .extracting(Channel::type)
        .containsExactly(ChannelType.MAG, ChannelType.REF);
    assertThat(header.meg().grade()).isEqualTo(1);
    assertThat(header.meg().compensations().get(0).grade()).isEqualTo(1);
    assertThat(header.meg().compensations().get(0).weights())
        .isDeepEqualTo(new double[][] {{-0.5}});
  }

  @Test
  void continuationFilesMarkersAndBadMarks() throws IOException {
    Path set = Fixtures.ctf(folder, t -> Integer.MAX_VALUE - 35 + 10 * t);
    Recording recording = Recordings.open(set).load();
    assertClose(
        recording.signal().copy(2),
        IntStream.range(0, 12).mapToDouble(t -> Fixtures.value(2, t) / -4e13).toArray());
    assertThat(recording.segments())
        .as("the clock wraps around without a gap")
        .containsExactly(new Span(0, 12));
    assertThat(recording.goodSpans()).containsExactly(new Span(4, 5), new Span(7, 12));
    assertThat(recording.header().annotations())
        .extracting(Annotation::text)
        .containsExactly("BAD_trial", "bad_2", "tone");
    assertThat(recording.header().annotations().get(2).onsetS()).isCloseTo(0.09, within(1e-12));
    assertThat(recording.header().where(Channel::bad)).containsExactly(2);
    assertThat(recording.header().acquisition().date())
        .isEqualTo(Instant.parse("2011-02-03T09:05:00Z"));
    assertThat(Recordings.files(set)).hasSize(7);
    Files.delete(set.resolve("a.1_meg4"));
    assertThatThrownBy(() -> Recordings.open(set))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("declares 3 trials, the files hold 2", ".1_meg4");
  }

  @Test
  void theClockShowsGapsAndWhereAcquisitionStopped() throws IOException {
    Recording recording =
        Recordings.open(Fixtures.ctf(folder, t -> t >= 10 ? 0 : 10 * t + (t < 4 ? 10 : 500)))
            .load();
    assertThat(recording.segments()).containsExactly(new Span(0, 4), new Span(4, 10));
  }

  @Test
  void aPlaceholderIsRefusedAsEmpty() {
    Path set =
        SharedData.path("formats/bids/ds000246/sub-0001/meg/sub-0001_task-AEF_run-01_meg.ds");
    assertThatThrownBy(() -> Recordings.open(set))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(".res4", "the file is empty");
  }

  @Test
  void aBidsHeadShapeGivesTheSamePointsAsOneInsideInAnyFrame() throws IOException {
    Path set = Files.createDirectories(folder.resolve("sub-1/meg/sub-1_task-rest_meg.ds"));
    for (Path file : Recordings.files(SharedData.path(REAL))) {
      Files.copy(file, set.resolve(file.getFileName()));
    }
    Path inside = set.resolve("head.pos");
    Files.writeString(inside, positions(Affine.IDENTITY));
    List<Vec3> expected = shape(set);
    assertThat(expected).hasSize(5);
    assertThat(expected.get(0).z()).isCloseTo(0.14, within(1e-6));
    Files.delete(inside);

    Path beside = set.resolveSibling("sub-1_headshape.pos");
    Files.writeString(
        beside, positions(Affine.rigid(new Vec3(0.1, -0.2, 0.05), new Vec3(1, 0.5, -2))));
    assertThat(shape(set))
        .zipSatisfy(expected, (a, b) -> assertThat(a.distance(b)).isLessThan(1e-5));
    assertThat(RecordingFiles.of(set).files()).contains(beside);

    Files.writeString(beside, "1\n1 0.05 0.01 0.14\n");
    assertThat(shape(set)).isEmpty();
    assertThat(RecordingFiles.of(set).open().notices())
        .anyMatch(notice -> notice.contains("in centimetres"));
  }

  private static String positions(Affine map) {
    List<String> labels = List.of("1", "2", "HPI-N", "HPI-L", "HPI-R");
    List<Vec3> points =
        List.of(
            new Vec3(5, 1, 14),
            new Vec3(-8, -2, 6),
            new Vec3(10, 0, 0),
            new Vec3(0.3, 7, 0),
            new Vec3(-0.3, -7, 0));
    StringBuilder text = new StringBuilder("2\n");
    for (int i = 0; i < labels.size(); i++) {
      Vec3 p = map.apply(points.get(i));
      text.append(Text.format("%s\t%f\t%f\t%f\n", labels.get(i), p.x(), p.y(), p.z()));
    }
    return text.toString();
  }

  private static List<Vec3> shape(Path set) {
    return RecordingFiles.of(set).open().header().headPoints().stream()
        .filter(point -> point.kind() == HeadPoint.Kind.SHAPE)
        .map(HeadPoint::position)
        .toList();
  }
}

package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.megmark.base.Caution;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.SensorLayout;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;
import org.megmark.source.forward.Sarvas;
import org.megmark.testing.SharedData;

/** Real KIT, 4D and EGI files against MNE-Python 1.3.0, and Nihon Kohden against its own export. */
class MakersAgreeWithMneTest {
  /** The projection is the sum of cos(0.37 t + c) x[c, t] over the MEG or EEG channels. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "kit/test.sqd; 1000; 157; 8.9180259e-12",
        "kit/Example_RICOH160-1_10020-export_anonymyze.con; 2000; 160; 2.9212328e-11",
        "bti/linux/c,rfDC; 1017.24999; 248; -2.5652812e-11",
        "egi/test_egi.raw; 250; 256; 1.3710106e-01",
        "egi/test_egi_multiepoch_paused.mff; 250; 257; -3.9313611e+01"
      })
  void sameSamples(String file, double rateHz, int sensors, double projection) {
    Recording all = Recordings.open(SharedData.path("formats/" + file)).load();
    Signal brain = all.signal().pick(all.header().where(c -> c.type().isBrain()));
    assertThat(all.rateHz()).isCloseTo(rateHz, within(1e-4));
    assertThat(brain.channels()).isEqualTo(sensors);
    assertThat(
            Vectors.sum(
                Vectors.of(
                    sensors,
                    c ->
                        Vectors.dot(
                            brain.copy(c),
                            Vectors.of(brain.samples(), t -> Math.cos(0.37 * t + c))))))
        .isCloseTo(projection, withinPercentage(0.001));
  }

  /**
   * A dipole at (30, -20, 80) mm in a sphere about (0, 0, 40) mm, with the head where the files put
   * it: the norm of the lead field, and the sum of cos(c) times its y column.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "kit/test.sqd; 2.128147e-05; -8.846977e-06",
        "kit/Example_RICOH160-1_10020-export_anonymyze.con; 3.981498e-05; 7.196618e-06",
        "bti/linux/c,rfDC; 6.311650e-05; 6.435096e-06"
      })
  void sameLeadField(String file, double norm, double projection) {
    Header header =
        Recordings.open(SharedData.path("formats/" + file)).header().select(c -> c.type().isMeg());
    List<Vec3> lead =
        header.channels().stream()
            .map(
                c ->
                    Sarvas.lead(
                        c.coil().points(header.meg().deviceToHead()),
                        new Vec3(0, 0, 0.04),
                        new Vec3(0.03, -0.02, 0.08)))
            .toList();
    assertThat(Vectors.norm(Vectors.of(lead, Vec3::norm))).isCloseTo(norm, withinPercentage(0.01));
    assertThat(Vectors.sum(Vectors.of(lead.size(), c -> Math.cos(c) * lead.get(c).y())))
        .isCloseTo(projection, withinPercentage(0.01));
    Graph graph = SensorLayout.of(header.channels()).neighbours();
    assertThat(Indices.map(graph.size(), c -> graph.neighbours(c).length))
        .allMatch(count -> count >= 2 && count <= 9);
  }

  @Test
  void thePausedMffHasItsGaps() {
    RecordingSource source =
        Recordings.open(SharedData.path("formats/egi/test_egi_multiepoch_paused.mff"));
    assertThat(Spans.segments(source))
        .containsExactly(new Span(0, 326), new Span(443, 2165), new Span(3074, 4524));
    assertThat(source.cautions()).extracting(Caution::code).containsExactly("recording-gaps");
  }

  @Test
  void nihonKohdenEqualsItsEdfExport() {
    Recording own = Recordings.open(SharedData.path("nihon-kohden/MB0400FU.EEG")).load();
    Recording export = Recordings.open(SharedData.path("nihon-kohden/MB0400FU.EDF")).load();
    assertThat(own.channels()).hasSameSizeAs(export.channels());
    assertThat(own.header().acquisition().date()).isEqualTo(export.header().acquisition().date());
    for (int c = 0; c < own.channels().size(); c++) {
      assertThat(export.header().names().get(c)).contains(own.header().names().get(c));
      double[] expected = export.signal().copy(c);
      double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
      assertThat(own.signal().copy(c)).containsExactly(expected, within(1e-5 * largest));
    }
  }
}

package org.megmark.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecordingTest {
  private static Recording marked(Annotation... marks) {
    Header header = Header.of(10, List.of(Channel.of("Cz", ChannelType.EEG)));
    double[] ramp = IntStream.range(0, 100).asDoubleStream().toArray();
    return new Recording(
        header.withAnnotations(List.of(marks)), Signal.wrap(new double[][] {ramp}));
  }

  @Test
  void gapsCutSegmentsAndBadMarksOnlyCutGoodSpans() {
    Recording recording =
        marked(
            new Annotation(1.95, 4, "boundary"),
            new Annotation(5, 1, "BAD_blink"),
            new Annotation(8, 1, Annotation.GAP));
    assertThat(recording.segments())
        .containsExactly(new Span(0, 20), new Span(20, 80), new Span(90, 100));
    assertThat(recording.goodSpans())
        .containsExactly(new Span(0, 20), new Span(20, 50), new Span(60, 80), new Span(90, 100));
  }

  @Test
  void cropMovesSamplesAndMarksTogether() {
    Recording part =
        marked(new Annotation(1, 2, "bad"), new Annotation(9, 0, "late")).crop(new Span(20, 60));
    assertThat(part.signal().copy(0)).startsWith(20, 21).hasSize(40);
    assertThat(part.header().annotations()).containsExactly(new Annotation(0, 1, "bad"));
    assertThat(part.header().acquisition().firstSample()).isEqualTo(20);
  }
}

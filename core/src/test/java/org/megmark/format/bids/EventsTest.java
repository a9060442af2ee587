package org.megmark.format.bids;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.recording.Annotation;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

class EventsTest {
  private static final String STEM = "sub-1/eeg/sub-1_task-rest_";

  @TempDir Path root;

  private RecordingSource open(String kind, String text) {
    Folder data = new Folder(root);
    data.write(STEM + kind, text);
    return RecordingFiles.of(data.edf(STEM + "eeg.edf")).open();
  }

  @Test
  void everyEventBecomesAMarkOnItsChannels() {
    String table =
        """
        onset\tduration\ttrial_type\tvalue\tchannel
        0\tn/a\teyes closed\t7\tn/a
        1\t2\tartifact\tn/a\tt3, O1
        4\t0\tstimulus\tgo\tn/a
        5\t0\tn/a\t12\tn/a
        n/a\t0\tuntimed\t1\tn/a
        """;
    assertThat(open("events.tsv", table).header().annotations())
        .containsExactly(
            new Annotation(0, 0, "eyes closed"),
            new Annotation(1, 2, "BAD_artifact", List.of("T7", "O1")),
            new Annotation(4, 0, "stimulus/go"),
            new Annotation(5, 0, "12"));
  }

  @Test
  void epochsEndToEndAreCutAtTheirJoins() {
    for (String length : List.of("2.5", "2.49")) {
      String json = "{\"RecordingType\": \"epoched\", \"EpochLength\": " + length + "}";
      assertThat(open("eeg.json", json).load().segments())
          .isEqualTo(Spans.pieces(new Span(0, 1000), 250));
    }
    assertThat(open("eeg.json", "{\"RecordingType\": \"discontinuous\"}").notices())
        .anyMatch(text -> text.contains("nothing says where the joins are"));
    assertThat(
            open("eeg.json", "{\"RecordingType\": \"continuous\", \"EpochLength\": 2}")
                .load()
                .segments())
        .hasSize(1);
  }
}

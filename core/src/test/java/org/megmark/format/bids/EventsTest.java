package org.megmark.format.bids;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.Header;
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
  void sidecarsOutsideBidsAreUsedOrNamed() {
    Folder data = new Folder(root);
    Path file = data.edf("p1.edf");
    data.write("p1_events.tsv", "onset\tduration\ttrial_type\n2\t3\tbad\n");
    data.write("p1.json", "{\"PowerLineFrequency\": 60}");
    data.write("channels.tsv", "name\tstatus\n" + String.join("\tbad\n", Folder.NAMES) + "\tbad\n");
    Header header = RecordingFiles.of(file).open().header();
    assertThat(header.annotations()).containsExactly(new Annotation(2, 3, "bad"));
    assertThat(header.acquisition().mainsHz()).isEqualTo(60);
    assertThat(header.channels()).allMatch(Channel::bad);
    data.edf("p2.edf");
    data.write("p2.json", "[1, 2]");
    data.touch("p2-annot.fif");
    RecordingFiles second = RecordingPattern.find(root, "{participant}.edf").get(1);
    assertThat(second.open().header().channels()).noneMatch(Channel::bad);
    assertThat(second.cautions())
        .extracting(caution -> Path.of(caution.place()).getFileName().toString())
        .containsExactlyInAnyOrder("p2-annot.fif", "p2.json", "channels.tsv");
  }

  @Test
  void descChoosesAmongDerivatives() {
    new Folder(root)
        .touch(
            STEM + "eeg.edf",
            "derivatives/x/" + STEM + "desc-filtered_eeg.edf",
            "derivatives/x/" + STEM + "desc-preproc_eeg.edf");
    BidsDataset.Query query = new BidsDataset.Query(null, null, null, null, null, null, "preproc");
    List<RecordingFiles> found = BidsDataset.scan(root).select(query);
    assertThat(Folder.names(found)).containsExactly("sub-1_task-rest_desc-preproc_eeg.edf");
    assertThat(found.get(0).cautions()).isEmpty();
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

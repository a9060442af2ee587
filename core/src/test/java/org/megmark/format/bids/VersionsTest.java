package org.megmark.format.bids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Data sets that hold more than the standard's one file a run, or lie one folder off. */
class VersionsTest {
  @TempDir Path root;

  @Test
  void aConvertedFileComesBeforeTheVendors() {
    new Folder(root)
        .touch("sub-1/meg/sub-1_task-rest_meg.con", "sub-1/meg/sub-1_task-rest_meg.fif");
    assertThat(Folder.names(BidsDataset.scan(root).select("rest", null, null)))
        .containsExactly("sub-1_task-rest_meg.fif");
  }

  @Test
  void aPipelinesFileUnderEegIsEeg() {
    new Folder(root).touch("sub-1/eeg/sub-1_task-rest_proc-clean_raw.fif", "task-rest_eeg.json");
    RecordingFiles found =
        BidsDataset.scan(root)
            .select(new BidsDataset.Query(null, null, null, null, null, "eeg"))
            .get(0);
    assertThat(found.sidecars().json())
        .containsExactly(root.resolve("task-rest_eeg.json").toString());
  }

  @Test
  void aFolderAboveOrBelowTheRootPointsToIt() {
    new Folder(root).touch("bids/sub-1/eeg/sub-1_task-rest_eeg.edf");
    for (String given : List.of("", "bids/sub-1", "bids/sub-1/eeg")) {
      assertThatThrownBy(() -> BidsDataset.scan(root.resolve(given)))
          .hasMessageEndingWith("which may be " + root.resolve("bids"));
    }
  }

  @Test
  void sessionsComeInOrderOfTime() {
    Folder data = new Folder(root);
    for (String visit :
        List.of(
            "1_ses-post",
            "1_ses-pre",
            "2_ses-6mo",
            "2_ses-baseline",
            "3_ses-off",
            "3_ses-on",
            "4_ses-1",
            "4_ses-2")) {
      data.touch("sub-" + visit.replace('_', '/') + "/eeg/sub-" + visit + "_task-rest_eeg.edf");
    }
    for (String row :
        List.of(
            "3_ses-off 2021-03-01",
            "3_ses-on 2020-12-24",
            "4_ses-1 1925-01-01",
            "4_ses-2 1900-01-01")) {
      String visit = row.substring(0, row.indexOf(' '));
      data.write(
          "sub-" + visit.replace('_', '/') + "/sub-" + visit + "_scans.tsv",
          "filename\tacq_time\neeg/sub-"
              + row.replace(" ", "_task-rest_eeg.edf\t")
              + "T09:00:00\n");
    }
    assertThat(BidsDataset.scan(root).select("rest", null, null))
        .extracting(RecordingFiles::session)
        .containsExactly("pre", "post", "baseline", "6mo", "on", "off", "1", "2");
  }

  @Test
  void aPatternSkipsALaterPartWhoseNumberStandsInsideItsName() {
    new Folder(root).touch("a/rest_raw_tsss.fif", "a/rest_raw-1_tsss.fif", "b/day-1_tsss.fif");
    assertThat(Folder.names(RecordingPattern.find(root, "{participant}/*_tsss.fif")))
        .containsExactly("rest_raw_tsss.fif", "day-1_tsss.fif");
  }
}

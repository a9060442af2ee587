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
  void aConvertedFileComesBeforeTheVendorsThatCannotBeRead() {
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
}

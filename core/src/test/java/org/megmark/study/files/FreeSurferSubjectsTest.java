package org.megmark.study.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.format.bids.PathPattern;
import org.megmark.format.text.TextFiles;

class FreeSurferSubjectsTest {
  @TempDir private Path folder;

  private List<String> chosen(String... subjects) {
    List<PathPattern.Match> found =
        Stream.of(subjects)
            .map(name -> new PathPattern.Match(name, folder.resolve(name + "/stats/aseg.stats")))
            .toList();
    return FreeSurferSubjects.visits(
            found, Participants.of(List.of("sub-1"), "test"), folder, new ArrayList<>())
        .stream()
        .map(match -> match.participant() + " from " + folder.relativize(match.path()).getName(0))
        .toList();
  }

  @Test
  void theBaseIsNeverAVisit() {
    assertThat(chosen("sub-1", "sub-1_ses-10", "sub-1_ses-2", "sub-1_ses-2.long.sub-1"))
        .containsExactly("sub-1 from sub-1_ses-2");
    assertThat(chosen("sub-1", "sub-1_tp1.long.sub-1", "sub-1_tp2.long.sub-1"))
        .containsExactly("sub-1 from sub-1_tp1.long.sub-1");
    assertThat(chosen("sub-1", "sub-1_ses-2")).containsExactly("sub-1 from sub-1");
    TextFiles.write(folder.resolve("sub-1/base-tps"), "sub-1_ses-2\n");
    assertThat(chosen("sub-1", "sub-1_ses-2")).containsExactly("sub-1 from sub-1_ses-2");
  }

  @Test
  void theFirstSessionIsTheEarliest() {
    TextFiles.write(
        folder.resolve("sub-1/sub-1_sessions.tsv"),
        "session_id\tacq_time\nses-a\t2021-01-01\nses-b\t2018-01-01\n");
    assertThat(chosen("sub-1_ses-a", "sub-1_ses-b")).containsExactly("sub-1 from sub-1_ses-b");
  }
}

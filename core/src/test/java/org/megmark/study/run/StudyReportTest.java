package org.megmark.study.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StudyReportTest {
  @Test
  void aNoticeOfSeveralFilesIsToldOnceAndNamesThemAll() {
    assertThat(
            StudyReport.merged(
                List.of("C:\\a.csv: no ids", "two sites", "b.csv: no ids", "b.csv: empty: row 2")))
        .containsExactly("C:\\a.csv; b.csv: no ids", "two sites", "b.csv: empty: row 2");
  }
}

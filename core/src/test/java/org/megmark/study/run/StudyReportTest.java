package org.megmark.study.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;

class StudyReportTest {
  @Test
  void aCautionOfSeveralFilesIsToldOnceAndTheWeightiestComesFirst() {
    Caution ids = Caution.note("ids", "row 2: no ids");
    assertThat(
            StudyReport.merged(
                List.of(
                    ids.at("C:\\a: b.csv"),
                    Caution.serious("sites", "two sites"),
                    ids.at("b.csv"),
                    Caution.note("ids", "row 3: no ids").at("b.csv"))))
        .containsExactly("two sites", "C:\\a: b.csv; b.csv: row 2: no ids", "b.csv: row 3: no ids");
  }
}

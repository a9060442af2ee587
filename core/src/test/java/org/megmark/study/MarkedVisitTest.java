package org.megmark.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.assess.Assessment;
import org.megmark.base.Caution;
import org.megmark.clean.Samples;
import org.megmark.clean.filter.Resampler;
import org.megmark.format.Recordings;
import org.megmark.format.fif.FifWriter;
import org.megmark.recording.Annotation;
import org.megmark.recording.Recording;

/** A model of 0.1.0 meets a recording that holds more than rest. */
class MarkedVisitTest {
  private static final Path RELEASED =
      Path.of("core/src/test/resources/org/megmark/study/format-1");

  @TempDir Path folder;

  private Assessment assess(Recording recording) {
    Path file = folder.resolve("visit.fif");
    FifWriter.write(file, recording);
    return Model.load(RELEASED.resolve("cohort.model"))
        .assess(Visit.of(file).with("age", 70).with("MoCA", 23))
        .assessment();
  }

  @Test
  void itsSetsWithCropHeedTheMarksAtAnyRateAndTheOthersSayThatTheyDoNot() {
    Recording rest = Recordings.open(RELEASED.resolve("visit.edf")).load();
    Recording marked = Samples.annotated(rest, new Annotation(0, 4, "Photic 6 Hz"));
    for (Recording recording : List.of(marked, Resampler.resample(marked, 200))) {
      Assessment assessment = assess(recording);
      assessment
          .quality()
          .features()
          .forEach(
              (name, set) -> {
                boolean crops = set.steps().stream().anyMatch(step -> step.step().equals("crop"));
                assertThat(set.secondsRead()).as(name).isEqualTo(rest.seconds() - (crops ? 4 : 0));
              });
      assertThat(assessment.quality().features().values())
          .extracting(set -> set.secondsRead())
          .contains(rest.seconds() - 4);
      assertThat(assessment.cautions()).extracting(Caution::code).contains("marks-ignored");
    }
  }
}

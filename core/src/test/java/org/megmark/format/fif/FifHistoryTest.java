package org.megmark.format.fif;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FifHistoryTest {
  @TempDir Path folder;

  /** The jobs as MNE-Python's constants describe them. */
  @ParameterizedTest
  @CsvSource({
    "0, false",
    "1, false",
    "2, true",
    "4, false",
    "5, true",
    "6, true",
    "8, true",
    "10, true",
    "11, false",
    "13, false",
    "14, false",
    "15, false",
    "16, false"
  })
  void onlyAJobThatReconstructsTheSensorsCountsAsFiltering(int job, boolean filtered)
      throws IOException {
    FifBytes out = FifBytes.startFile();
    out.block(
        Fiff.Block.SSS,
        () -> {
          out.integers(Fiff.Tag.SSS_JOB, job);
          out.integers(Fiff.Tag.SSS_INTERNAL, 8);
          out.integers(Fiff.Tag.SSS_EXTERNAL, 3);
        });
    Path file = Files.write(folder.resolve("job.fif"), out.endFile().array());
    assertThat(FifHistory.read(FifBlock.read(file)) != null).isEqualTo(filtered);
  }
}

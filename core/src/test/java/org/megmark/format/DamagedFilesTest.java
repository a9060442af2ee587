package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.testing.SharedData;

class DamagedFilesTest {
  @TempDir Path folder;

  @Test
  void everyTruncationOrCorruptionGivesAClearErrorOrAWellFormedReadUnderASmallHeap()
      throws Exception {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Damage.class.getName(),
                folder.toString(),
                "150")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("no hang").isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aTruncatedMatlab73FileIsRefused() throws IOException {
    byte[] valid = Files.readAllBytes(SharedData.path("formats/eeglab/test_raw_hdf5.set"));
    for (int length : new int[] {100, 520, 5000, valid.length - 1}) {
      Path cut = Files.write(folder.resolve("cut.set"), Arrays.copyOf(valid, length));
      assertThatThrownBy(() -> Recordings.open(cut))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("cut.set", "truncated");
    }
  }

  @Test
  void emptyMissingAndUnknownFilesAreTold() throws IOException {
    Path empty = Files.createFile(folder.resolve("a.fif"));
    Path other = Files.writeString(folder.resolve("a.cnt"), "x");
    assertThatThrownBy(() -> Recordings.open(empty))
        .hasMessageContainingAll("a.fif", "the file is empty");
    assertThatThrownBy(() -> Recordings.open(folder.resolve("b.edf")))
        .hasMessageContainingAll("b.edf", "no such file");
    assertThatThrownBy(() -> Recordings.open(other)).hasMessageContainingAll("a.cnt", ".vhdr");
  }
}

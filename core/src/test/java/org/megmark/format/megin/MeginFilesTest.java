package org.megmark.format.megin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Crosstalk;
import org.megmark.recording.FineCalibration;
import org.megmark.recording.HeadPosition;
import org.megmark.testing.SharedData;

class MeginFilesTest {
  private static final String AXES = " 0.1 0 0 1 0 0 0 1 0 0 0 1 ";
  private static final String POSITION = " 0.07 0.01 0.04 0.007 -0.02 0.07 0.99 0.001 0.002\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("file"), text);
  }

  @Test
  void bothKindsOfCalibrationAreRead() {
    List<FineCalibration.Sensor> one =
        CalibrationFile.read(SharedData.path("maxfilter/sss_cal_3053.dat")).sensors();
    List<FineCalibration.Sensor> three =
        CalibrationFile.read(SharedData.path("maxfilter/sss_cal_3053_3d.dat")).sensors();
    assertThat(one).hasSize(306).hasSameSizeAs(three);
    assertThat(one.get(0).number()).isEqualTo(113);
    assertThat(one.get(0).placement().ez()).isEqualTo(new Vec3(-0.981487, 0.190546, 0.016294));
    assertThat(three.get(0).terms()).containsExactly(-0.004845, -0.0001, -0.003834);
    assertThat(three.get(2).terms()).containsExactly(1.002404);
  }

  @Test
  void aCalibrationSavedByAnotherEditorReadsAsAPlainOne() throws IOException {
    FineCalibration plain =
        CalibrationFile.read(file("113" + AXES + "0.002\n111" + AXES + "1.01\n"));
    String saved = "\uFEFF# site A\r\nMEG 0113" + AXES + "0,002 \r\n\r\nMEG0111\t" + AXES + "1.01";
    assertThat(CalibrationFile.read(file(saved))).isEqualTo(plain);
  }

  @Test
  void aBrokenCalibrationNamesItsLine() {
    String good = "113" + AXES + "0.002\n";
    assertThatThrownBy(() -> CalibrationFile.read(file(good + "112 0.1 0")))
        .hasMessageContainingAll("line 2", "13 or 15 values");
    assertThatThrownBy(() -> CalibrationFile.read(file(good + good)))
        .hasMessageContaining("113 comes twice");
    assertThatThrownBy(() -> CalibrationFile.read(file("113" + AXES + "NaN")))
        .hasMessageContaining("not a number");
    assertThatThrownBy(() -> CalibrationFile.read(file("")))
        .hasMessageContaining("lists no sensor");
  }

  /** The entries are those of MNE-Python 1.3. */
  @Test
  void crosstalkIsReadByRowsAndARecordingIsNotTakenForIt() {
    Crosstalk crosstalk = CrosstalkFile.read(SharedData.path("maxfilter/ct_sparse.fif"));
    assertThat(crosstalk.channels()).hasSize(306).startsWith("MEG0113", "MEG0112", "MEG0111");
    assertThat(crosstalk.weights()[0][2]).isCloseTo(0.83441, within(1e-6));
    assertThat(crosstalk.weights()[2][0]).isCloseTo(-7.6e-5, within(1e-9));
    assertThatThrownBy(
            () ->
                CrosstalkFile.read(SharedData.path("formats/fif/sample_audvis_trunc_raw_sss.fif")))
        .hasMessageContaining("no cross-talk matrix");
  }

  /** The rotation is that of MNE-Python 1.3. */
  @Test
  void theVendorsPositionsAreReadAndSurviveWriting() {
    List<HeadPosition> read =
        PositionFile.read(SharedData.path("maxfilter/test_move_anon_raw.pos"));
    assertThat(read).hasSize(43);
    assertThat(
            read.get(0).deviceToHead().ey().distance(new Vec3(-0.07844023, 0.98596824, 0.14735588)))
        .isLessThan(1e-7);
    PositionFile.write(folder.resolve("copy.pos"), read, 2);
    List<HeadPosition> again = PositionFile.read(folder.resolve("copy.pos"));
    Vec3 point = new Vec3(0.1, 0.1, 0.1);
    for (int i = 0; i < read.size(); i++) {
      assertThat(again.get(i).timeS()).isCloseTo(read.get(i).timeS() + 2, within(1e-9));
      assertThat(
              again
                  .get(i)
                  .deviceToHead()
                  .apply(point)
                  .distance(read.get(i).deviceToHead().apply(point)))
          .isLessThan(1e-9);
    }
  }

  @Test
  void failedFitsAreSkippedAndOtherFilesRefused() throws IOException {
    assertThat(PositionFile.read(file("1" + POSITION + "2 0 0 0 0 0 0 0 0 0\n3" + POSITION)))
        .extracting(HeadPosition::timeS)
        .containsExactly(1.0, 3.0);
    assertThatThrownBy(() -> PositionFile.read(file("2" + POSITION + "1" + POSITION)))
        .hasMessageContainingAll("line 2", "goes back");
    assertThatThrownBy(() -> PositionFile.read(file("1 0 0 0 7 -20 70 1 0 0")))
        .hasMessageContaining("in metres");
    assertThatThrownBy(() -> PositionFile.read(file("2\n1 9.1 0.2 3\n")))
        .hasMessageContaining("not a digitised head shape");
  }
}

package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.numeric.Vec3;
import org.megmark.recording.HeadFrames;
import org.megmark.recording.HeadPoint;

/**
 * CTF's head coils are 10 cm before and 7 cm beside the origin, and the landmarks lie below them.
 */
class HeadCoilsTest {
  private static final String COILS = "[10, 0, 0], \"coil2\": [0, 7, 0], \"coil3\": [0, -7, 0]";

  @TempDir Path folder;

  private Path dataSet() throws IOException {
    Path set =
        Files.createDirectories(folder.resolve("sub-1/ses-02/meg")).resolve("sub-1_ses-02_meg.ds");
    Files.move(ValidFiles.ctfWithHead(folder), set);
    Files.delete(set.resolve("a.pos"));
    return set;
  }

  private static void assertLandmarksBelowCoils(Path set) {
    List<HeadPoint> points = RecordingFiles.of(set).open().header().headPoints();
    List<Vec3> landmarks = HeadFrames.landmarks(points).orElseThrow();
    assertThat(landmarks.get(0).distance(new Vec3(-0.07, 0, -0.008))).isLessThan(1e-6);
    assertThat(landmarks.get(1).distance(new Vec3(0, 0.092, -0.02))).isLessThan(1e-6);
    assertThat(HeadFrames.coils(points).orElseThrow().get(1).distance(new Vec3(0, 0.1, 0)))
        .isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sub-1_ses-02_headshape.pos", "sub-1_ses-02_meg.ds/shape.pos"})
  void aPosFileWithBothGivesTheLandmarks(String name) throws IOException {
    Path set = dataSet();
    Files.writeString(
        set.resolveSibling(name),
        "1\n1 2 0 15\nNasion 9.2 0 1\nLPA 0 7 2.2\nRPA 0 -7 2.2\nHPI-N 10 0 3\nHPI-L 0 7 3\nHPI-R 0 -7 3\n");
    assertLandmarksBelowCoils(set);
  }

  private static String landmarks(String suffix, double down) {
    return Text.format(
        "\"NAS%1$s\": [9.2, 0, %2$s], \"LPA%1$s\": [0, 7, -0.8], \"RPA%1$s\": [0, -7, -0.8]",
        suffix, -down);
  }

  private Path withSidecar(String landmarks) throws IOException {
    Path set = dataSet();
    Files.writeString(
        set.resolveSibling("sub-1_ses-02_coordsystem.json"),
        "{\"HeadCoilCoordinateSystem\": \"CTF\", \"AnatomicalLandmarkCoordinateSystem\": \"CTF\","
            + " \"HeadCoilCoordinates\": {\"coil1\": "
            + COILS
            + "}, \"AnatomicalLandmarkCoordinates\": {"
            + landmarks
            + "}}");
    return set;
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-session2", "_ses-02"})
  void theSidecarsLandmarksOfThisSessionAreTaken(String suffix) throws IOException {
    assertLandmarksBelowCoils(withSidecar(landmarks("-session1", 1) + ", " + landmarks(suffix, 2)));
  }

  @Test
  void landmarksOfOtherSessionsAloneAreRefused() throws IOException {
    Path set = withSidecar(landmarks("-session1", 1) + ", " + landmarks("-session3", 2));
    assertThatThrownBy(() -> RecordingFiles.of(set).open())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("coordsystem.json", "1, 3", "none for 02");
  }
}

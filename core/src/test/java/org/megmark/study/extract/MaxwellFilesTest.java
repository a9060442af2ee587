package org.megmark.study.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.base.Settings;
import org.megmark.clean.Samples;
import org.megmark.clean.maxwell.MaxwellOptions;
import org.megmark.format.Recordings;
import org.megmark.format.fif.FifWriter;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Recording;

class MaxwellFilesTest {
  @TempDir Path root;

  private Path touch(String name) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, "");
  }

  private MaxwellFiles find(Path recording, Map<String, Object> keys) {
    return MaxwellFiles.find(
        Settings.bind(MaxwellOptions.DEFAULTS, keys), root, recording, "sub-01");
  }

  @Test
  void filesAreFoundByTheirBidsNamesUnlessTheKeysSayOtherwise() throws IOException {
    Path recording = touch("sub-01/meg/sub-01_task-rest_meg.fif");
    Path calibration = touch("sub-01/meg/sub-01_acq-calibration_meg.dat");
    Path crosstalk = touch("sub-01/meg/sub-01_acq-crosstalk_meg.fif");
    Path positions = touch("sub-01/meg/sub-01_task-rest_headpos.pos");
    assertThat(find(recording, Map.of()).files())
        .containsExactly(calibration, crosstalk, positions);
    assertThat(find(recording, Map.of("calibration", "none", "head_positions", "coils")).files())
        .containsExactly(crosstalk);
    assertThat(find(recording, Map.of("frame", "device")).files())
        .containsExactly(calibration, crosstalk);
  }

  @Test
  void aPatternTakesEitherSpellingOfTheIdAndAMissingFileIsNamed() throws IOException {
    Path recording = touch("rest.fif");
    Path positions = touch("moves/sub-01.pos");
    for (String pattern : List.of("moves/{participant}.pos", "moves\\sub-{participant}.pos")) {
      assertThat(find(recording, Map.of("head_positions", pattern)).files())
          .containsExactly(positions);
    }
    assertThatThrownBy(() -> find(recording, Map.of("crosstalk", "ct.fif")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("ct.fif", "no such file", "maxwell.crosstalk");
  }

  @Test
  void aDestinationIsTheHeadPositionOfAnotherRecording() {
    Recording plain = Samples.of(100, new double[1]);
    MegSetup placed = MegSetup.NONE.withDeviceToHead(Affine.rigid(Vec3.ZERO, new Vec3(0, 0, 0.04)));
    Path head = root.resolve("head_raw.fif");
    Path room = root.resolve("erm_raw.fif");
    FifWriter.write(head, plain.withHeader(plain.header().withMeg(placed)));
    FifWriter.write(room, plain);
    assertThat(find(room, Map.of("destination", head.toString())).load().destination())
        .isNotNull()
        .isEqualTo(Recordings.open(head).header().meg().deviceToHead());
    assertThatThrownBy(() -> find(head, Map.of("destination", room.toString())).load())
        .hasMessageContainingAll("erm_raw.fif", "no device-to-head transform");
  }
}

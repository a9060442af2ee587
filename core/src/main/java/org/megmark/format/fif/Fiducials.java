package org.megmark.format.fif;

import static org.megmark.base.Checks.require;

import java.nio.file.Path;
import java.util.List;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.numeric.Vec3;
import org.megmark.recording.HeadFrames;
import org.megmark.recording.HeadPoint;

/** The landmarks marked on an MRI, as a {@code -fiducials.fif} file. */
@Internal
public final class Fiducials {
  private Fiducials() {}

  /** The left ear, the nasion and the right ear, in surface RAS. */
  public static List<Vec3> read(Path file) {
    FifBlock block =
        FifBlock.read(file).first(Fiff.Block.DIGITISED).orElseThrow(() -> incomplete(file));
    MriFiles.requireSurfaceRas(
        file, block.integer(Fiff.Tag.FRAME, FifTransform.HEAD), "the fiducials are");
    return HeadFrames.landmarks(block.points()).orElseThrow(() -> incomplete(file));
  }

  /** Writes the left ear, the nasion and the right ear. */
  public static void write(Path file, List<Vec3> landmarks) {
    require(landmarks.size() == 3, "need three landmarks, got %d", landmarks.size());
    MriFiles.write(
        file,
        out ->
            out.block(
                Fiff.Block.DIGITISED,
                () -> {
                  out.integers(Fiff.Tag.FRAME, FifTransform.MRI);
                  for (int k = 0; k < 3; k++) {
                    out.point(new HeadPoint(HeadPoint.Kind.LANDMARK, k + 1, landmarks.get(k)));
                  }
                }));
  }

  private static InputException incomplete(Path file) {
    return new InputException(
        file, "it does not hold the nasion and both ears", "mark all three and save them again");
  }
}

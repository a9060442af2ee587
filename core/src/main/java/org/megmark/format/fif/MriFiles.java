package org.megmark.format.fif;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.megmark.base.InputException;
import org.megmark.format.support.WholeFile;

/**
 * The frame check and the writer that the FIF files of a coregistration share: fiducials and BEM
 * surfaces, whose points are in FreeSurfer's surface RAS.
 */
final class MriFiles {
  private MriFiles() {}

  static void requireSurfaceRas(Path file, int frame, String what) {
    if (frame != FifTransform.MRI) {
      throw new InputException(
          file,
          what + " in FIF frame " + frame + ", not in FreeSurfer's surface RAS (5)",
          "save the file again in MRI coordinates");
    }
  }

  static void write(Path file, Consumer<FifBytes> content) {
    FifBytes bytes = FifBytes.startFile();
    content.accept(bytes);
    WholeFile.write(file, bytes.endFile().array());
  }
}

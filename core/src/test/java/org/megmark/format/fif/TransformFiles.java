package org.megmark.format.fif;

import java.nio.file.Path;
import org.megmark.numeric.Affine;

/** Writes the {@code -trans.fif} that a coregistration program would save. */
public final class TransformFiles {
  private TransformFiles() {}

  public static void writeHeadToMri(Path file, Affine map) {
    MriFiles.write(
        file, out -> out.transform(new FifTransform(FifTransform.HEAD, FifTransform.MRI, map)));
  }
}

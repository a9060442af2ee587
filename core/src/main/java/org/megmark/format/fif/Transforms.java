package org.megmark.format.fif;

import java.nio.file.Path;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.numeric.Affine;

/** A coregistration as a {@code -trans.fif} file. */
@Internal
public final class Transforms {
  private static final double ROUNDING = 1e-3;

  private Transforms() {}

  /** The rigid map from the head frame to surface RAS, whichever way the file stores it. */
  public static Affine readHeadToMri(Path file) {
    Affine map =
        FifBlock.read(file)
            .transform(FifTransform.HEAD, FifTransform.MRI)
            .orElseThrow(
                () ->
                    new InputException(
                        file,
                        "it holds no transform between the head and FreeSurfer's surface RAS",
                        "use the -trans.fif that a coregistration saved"));
    double skew =
        map.ex().cross(map.ey()).distance(map.ez())
            + map.ey().cross(map.ez()).distance(map.ex())
            + Math.abs(map.ey().norm() - 1);
    if (!(skew < ROUNDING)) {
      throw new InputException(
          file,
          "its transform scales or mirrors the head",
          "save a rigid coregistration, or remove the file");
    }
    return map;
  }
}

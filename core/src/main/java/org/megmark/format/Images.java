package org.megmark.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.megmark.anatomy.Volume;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.freesurfer.Mgh;
import org.megmark.format.freesurfer.Overlays;
import org.megmark.format.gifti.Gifti;
import org.megmark.format.nifti.Nifti;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.NdArray;

/** Reads volumes and surface overlays in whichever format their names show. */
@Internal
public final class Images {
  private static final Pattern MGH = Pattern.compile("(?is).*\\.(mgh|mgz|mgh\\.gz)");
  private static final Pattern NIFTI = Pattern.compile("(?is).*\\.(nii|hdr|img)(\\.gz)?");
  private static final Pattern GIFTI = Pattern.compile("(?is).*\\.gii(\\.gz)?");

  private Images() {}

  /** An MGH, MGZ or NIfTI volume. */
  public static Volume volume(Path path) {
    return volume(path, caution -> {});
  }

  /** The same, with a caution where its header contradicts itself. */
  public static Volume volume(Path path, Consumer<Caution> cautions) {
    return MGH.matcher(path.toString()).matches() ? Mgh.read(path) : Nifti.read(path, cautions);
  }

  /** One value a vertex, from MGH, MGZ, NIfTI, GIFTI or NumPy; any other name is a curv file. */
  public static double[] overlay(Path path) {
    String name = path.toString();
    if (GIFTI.matcher(name).matches()) {
      return Gifti.readValues(path);
    }
    if (name.endsWith(".npy")) {
      return sideBySide(path, Npy.read(path));
    }
    if (!MGH.matcher(name).matches() && !NIFTI.matcher(name).matches()) {
      return Overlays.read(path);
    }
    float[] values = MGH.matcher(name).matches() ? Mgh.read(path).values() : Nifti.readValues(path);
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  /** A row, a column, or one row for each hemisphere; any other table would mix up the vertices. */
  private static double[] sideBySide(Path path, NdArray array) {
    int[] axes = Arrays.stream(array.shape()).filter(length -> length != 1).toArray();
    if (axes.length > 2 || (axes.length == 2 && axes[0] != 2)) {
      throw new InputException(
          path,
          "an array of shape " + Arrays.toString(array.shape()) + " is not one value a vertex",
          "save one row of values, or a row for each hemisphere");
    }
    return array.values();
  }
}

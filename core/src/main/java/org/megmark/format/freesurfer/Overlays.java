package org.megmark.format.freesurfer;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.support.WholeFile;
import org.megmark.numeric.Vectors;

/** One value a vertex in the "curv" format, as in {@code lh.sulc} and {@code lh.thickness}. */
@Internal
public final class Overlays {
  private static final int MAGIC = 0xFFFFFF;

  private Overlays() {}

  /** The values as stored. */
  public static double[] read(Path path) {
    WholeFile file = WholeFile.read(path);
    if (file.nextInt24() != MAGIC) {
      throw new InputException(
          path,
          "this is not a FreeSurfer overlay",
          "give a curv, MGH, NIfTI or GIFTI file with its usual ending");
    }
    int vertices = file.nextInt();
    file.skip(Integer.BYTES);
    int each = file.nextInt();
    if (each != 1) {
      throw file.damaged("it declares " + each + " values for each vertex, not 1");
    }
    return Vectors.of(file.need(vertices, Float.BYTES, "values"), i -> file.bytes().getFloat());
  }

  /** Writes the values of a closed mesh, in single precision. */
  public static void write(Path path, double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(15 + Float.BYTES * values.length);
    bytes
        .put((byte) -1)
        .putChar((char) MAGIC)
        .putInt(values.length)
        .putInt(Math.max(0, 2 * values.length - 4))
        .putInt(1);
    Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
    WholeFile.write(path, bytes);
  }
}

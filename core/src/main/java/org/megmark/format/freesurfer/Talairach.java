package org.megmark.format.freesurfer;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.megmark.base.Internal;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;

/** The linear transform in {@code mri/transforms/talairach.xfm}. */
@Internal
public final class Talairach {
  private static final Pattern MATRIX = Pattern.compile("Linear_Transform\\s*=([^;]*);");

  private Talairach() {}

  /** The map from scanner RAS to MNI305, in metres. */
  public static Affine read(Path path) {
    Matcher matrix = MATRIX.matcher(TextFiles.read(path).text());
    double[] m = matrix.find() ? HeaderText.numbers(matrix.group(1)) : new double[0];
    if (m.length != 12 || !Arrays.stream(m).allMatch(Double::isFinite)) {
      throw BinaryFile.damaged(path, "it holds no Linear_Transform of twelve numbers");
    }
    return Affine.ofColumns(c -> new Vec3(m[c], m[4 + c], m[8 + c]).times(c == 3 ? 1e-3 : 1));
  }

  public static void write(Path path, Affine scannerToMni) {
    StringBuilder text =
        new StringBuilder("MNI Transform File\n\nTransform_Type = Linear;\nLinear_Transform =");
    Affine map = scannerToMni;
    List<Vec3> columns = List.of(map.ex(), map.ey(), map.ez(), map.shift().times(1e3));
    for (int i = 0; i < 12; i++) {
      text.append(i % 4 == 0 ? "\n" : " ").append(columns.get(i % 4).toArray()[i / 4]);
    }
    TextFiles.write(path, text + ";\n");
  }
}

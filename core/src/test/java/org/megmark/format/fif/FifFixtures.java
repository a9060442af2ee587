package org.megmark.format.fif;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** FIF files of kinds that megmark reads and does not write. */
public final class FifFixtures {
  private static final int DATA_CORRECTION_BLOCK = 500;
  private static final int CROSSTALK_MATRIX = 800;

  private FifFixtures() {}

  /** A cross-talk file, with the square matrix compressed by column or by row. */
  public static Path crosstalk(
      Path file, List<String> names, double[][] weights, boolean byColumn) {
    int coding = byColumn ? Fiff.Type.SPARSE_BY_COLUMN : Fiff.Type.SPARSE_BY_ROW;
    MriFiles.write(
        file,
        out -> {
          out.integers(Fiff.Tag.BLOCK_START, DATA_CORRECTION_BLOCK);
          out.block(
              Fiff.Block.CROSSTALK,
              () -> {
                out.names(Fiff.Tag.PROJECTOR_CHANNELS, names);
                out.tag(
                    CROSSTALK_MATRIX, coding << 16 | Fiff.Type.FLOAT, sparse(weights, byColumn));
              });
          out.integers(Fiff.Tag.BLOCK_END, DATA_CORRECTION_BLOCK);
        });
    return file;
  }

  private static ByteBuffer sparse(double[][] weights, boolean byColumn) {
    int size = weights.length;
    ByteBuffer bytes = ByteBuffer.allocate(8 * size * size + 4 * size + 20);
    List<Integer> indices = new ArrayList<>();
    List<Integer> starts = new ArrayList<>(List.of(0));
    for (int line = 0; line < size; line++) {
      for (int i = 0; i < size; i++) {
        double value = byColumn ? weights[i][line] : weights[line][i];
        if (value != 0) {
          bytes.putFloat((float) value);
          indices.add(i);
        }
      }
      starts.add(indices.size());
    }
    indices.forEach(bytes::putInt);
    starts.forEach(bytes::putInt);
    return bytes.putInt(indices.size()).putInt(size).putInt(size).putInt(2).flip();
  }
}

package org.megmark.learn.prepare;

import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;

/** Selects and joins the rows of feature matrices, [person][feature]. */
@Internal
public final class FeatureRows {
  private FeatureRows() {}

  /** These rows, shared. */
  public static double[][] pick(double[][] matrix, int[] rows) {
    return Arrays.stream(rows).mapToObj(i -> matrix[i]).toArray(double[][]::new);
  }

  /** The parts end to end. */
  public static double[] join(List<double[]> parts) {
    double[] row = new double[parts.stream().mapToInt(part -> part.length).sum()];
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, row, at, part.length);
      at += part.length;
    }
    return row;
  }

  /** Each person's rows of several blocks, [person][value], end to end. */
  public static double[][] beside(List<double[][]> blocks) {
    return Dense.rows(
        blocks.get(0).length, i -> join(blocks.stream().map(block -> block[i]).toList()));
  }
}

package org.megmark.numeric;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;
import static org.megmark.base.Checks.require;

import org.megmark.base.Internal;

/**
 * An off-heap matrix of single precision, whose products are twice as fast as a {@link Matrix}'s.
 * It serves to screen: what the screen picks is computed again in double precision.
 */
@Internal
public final class SingleMatrix implements AutoCloseable {
  private final NativeMemory memory;
  private final int rows;
  private final int columns;

  /** A matrix of zeros. */
  public SingleMatrix(int rows, int columns) {
    memory = new NativeMemory(((long) rows * columns + 1) / 2);
    this.rows = rows;
    this.columns = columns;
  }

  /** A rounded copy, with columns of zeros on its right up to this number of columns. */
  public static SingleMatrix of(double[][] values, int columns) {
    SingleMatrix matrix = new SingleMatrix(values.length, columns);
    float[] row = new float[columns];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values[i].length; j++) {
        row[j] = (float) values[i][j];
      }
      matrix.memory.floats().put(i * columns, row);
    }
    return matrix;
  }

  /** Overwrites this matrix with A B. */
  public void setProduct(SingleMatrix a, SingleMatrix b) {
    require(a.rows == rows && b.columns == columns && a.columns == b.rows, "the sizes differ");
    OpenBlas.load();
    cblas_sgemm(
        CblasRowMajor,
        CblasNoTrans,
        CblasNoTrans,
        rows,
        columns,
        a.columns,
        1,
        a.memory.floats(),
        a.columns,
        b.memory.floats(),
        columns,
        0,
        memory.floats(),
        columns);
  }

  /** Copies a row into an array. */
  public void read(int row, float[] into) {
    memory.floats().get(row * columns, into, 0, columns);
  }

  @Override
  public void close() {
    memory.free();
  }
}

package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.Objects;

/** An array of any number of axes, last axis fastest. It shares its values: do not change them. */
public final class NdArray {
  private final double[] values;
  private final int[] shape;

  private NdArray(double[] values, int[] shape) {
    this.values = values;
    this.shape = shape;
  }

  /** Wraps values without a copy; with no shape they form one axis. */
  public static NdArray wrap(double[] values, int... shape) {
    int[] axes = shape.length == 0 ? new int[] {values.length} : shape.clone();
    long size = Arrays.stream(axes).asLongStream().reduce(1, Math::multiplyExact);
    require(size == values.length, "%d values for shape %s", values.length, Arrays.toString(axes));
    return new NdArray(values, axes);
  }

  /** A copy of equally long rows. */
  public static NdArray of(double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    double[] values = new double[rows.length * width];
    for (int i = 0; i < rows.length; i++) {
      require(rows[i].length == width, "row %d has another length", i);
      System.arraycopy(rows[i], 0, values, i * width, width);
    }
    return new NdArray(values, new int[] {rows.length, width});
  }

  public int[] shape() {
    return shape.clone();
  }

  /** The shared values. */
  public double[] values() {
    return values;
  }

  public double get(int... index) {
    require(index.length == shape.length, "%d indices for %d axes", index.length, shape.length);
    int at = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      at = at * shape[axis] + Objects.checkIndex(index[axis], shape[axis]);
    }
    return values[at];
  }

  /** A copy of one entry of the first axis, such as one frequency's matrix. */
  public NdArray slice(int index) {
    int size = values.length / shape[0];
    int from = Objects.checkIndex(index, shape[0]) * size;
    return wrap(
        Arrays.copyOfRange(values, from, from + size), Arrays.copyOfRange(shape, 1, shape.length));
  }

  /** A copy with one row for each entry of the first axis. */
  public double[][] toRows() {
    return Dense.rows(shape[0], i -> slice(i).values);
  }
}

package org.megmark.numeric;

import static org.megmark.base.Checks.require;

import java.nio.DoubleBuffer;
import java.util.Objects;
import org.bytedeco.javacpp.DoublePointer;
import org.megmark.base.Internal;

/**
 * A dense row-major matrix outside the Java heap, where BLAS reads it without a copy.
 *
 * <p>Whoever creates a large matrix closes it, which frees the memory at once; one that is never
 * closed is freed by the garbage collector. Views share their parent's memory and end with it.
 */
@Internal
public final class Matrix implements AutoCloseable {
  private final NativeMemory memory;
  private final boolean owner;
  private final int offset;
  private final int rows;
  private final int columns;
  private final int stride;

  private Matrix(
      NativeMemory memory, boolean owner, int offset, int rows, int columns, int stride) {
    this.memory = memory;
    this.owner = owner;
    this.offset = offset;
    this.rows = rows;
    this.columns = columns;
    this.stride = stride;
  }

  /** A matrix of zeros. */
  public static Matrix zeros(int rows, int columns) {
    require(rows >= 0 && columns >= 0, "negative size %d x %d", rows, columns);
    return new Matrix(
        new NativeMemory((long) rows * columns), true, 0, rows, columns, Math.max(1, columns));
  }

  /** A copy of equally long rows. */
  public static Matrix of(double[][] values) {
    Matrix matrix = zeros(values.length, values.length == 0 ? 0 : values[0].length);
    for (int i = 0; i < values.length; i++) {
      require(values[i].length == matrix.columns, "row %d has another length", i);
      matrix.setRow(i, values[i]);
    }
    return matrix;
  }

  /** A copy of row-major values. */
  public static Matrix of(int rows, int columns, double[] values) {
    Matrix matrix = zeros(rows, columns);
    matrix.setAll(values);
    return matrix;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public double get(int row, int column) {
    return memory.doubles().get(index(row, column, 1));
  }

  public void set(int row, int column, double value) {
    memory.doubles().put(index(row, column, 1), value);
  }

  /** A copy of one row. */
  public double[] row(int row) {
    double[] values = new double[columns];
    read(row, 0, values, 0, columns);
    return values;
  }

  /** Overwrites a row with the first values of an array. */
  public void setRow(int row, double[] values) {
    write(row, 0, values, 0, columns);
  }

  /** Overwrites a whole matrix, which is no view, with row-major values. */
  public void setAll(double[] values) {
    if (!owner || values.length != rows * columns) {
      throw new IllegalArgumentException(values.length + " values for " + rows + " x " + columns);
    }
    memory.doubles().put(0, values);
  }

  /** Copies a run of one row into an array. */
  public void read(int row, int column, double[] into, int at, int length) {
    memory.doubles().get(index(row, column, length), into, at, length);
  }

  /** Copies a run of an array into one row. */
  public void write(int row, int column, double[] from, int at, int length) {
    memory.doubles().put(index(row, column, length), from, at, length);
  }

  /** A rectangular part that shares this matrix's memory. */
  public Matrix view(int row, int column, int rowCount, int columnCount) {
    Objects.checkFromIndexSize(row, rowCount, rows);
    Objects.checkFromIndexSize(column, columnCount, columns);
    return new Matrix(memory, false, offset + row * stride + column, rowCount, columnCount, stride);
  }

  /** A copy with memory of its own. */
  public Matrix copy() {
    Matrix copy = zeros(rows, columns);
    for (int i = 0; i < rows; i++) {
      copy.memory.doubles().put(i * columns, memory.doubles(), offset + i * stride, columns);
    }
    return copy;
  }

  /** A copy on the heap. */
  public double[][] toArray() {
    return Dense.rows(rows, this::row);
  }

  /** A row-major copy on the heap. */
  public double[] toFlat() {
    double[] values = new double[rows * columns];
    for (int i = 0; i < rows; i++) {
      read(i, 0, values, i * columns, columns);
    }
    return values;
  }

  @Override
  public void close() {
    if (owner) {
      memory.free();
    }
  }

  /** The distance between the starts of two rows, BLAS's leading dimension. */
  int stride() {
    return stride;
  }

  /** The memory from the first entry on. */
  DoubleBuffer buffer() {
    DoubleBuffer all = memory.doubles();
    int start = Math.min(offset, all.capacity());
    return all.slice(start, all.capacity() - start);
  }

  /** The first entry, for a native routine. */
  DoublePointer pointer() {
    return memory.pointer(offset);
  }

  private int index(int row, int column, int length) {
    return offset
        + Objects.checkIndex(row, rows) * stride
        + Objects.checkFromIndexSize(column, length, columns);
  }
}

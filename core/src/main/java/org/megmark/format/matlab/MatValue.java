package org.megmark.format.matlab;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.megmark.base.Internal;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.SampleBlocks;
import org.megmark.numeric.Indices;

/** A MATLAB value: text, numbers, a cell array or a structure array. */
@Internal
public sealed interface MatValue {
  /** How deep structures and cells may nest. */
  int MOST_DEPTH = 16;

  /** An empty array, or a value of a class that is not read. */
  enum Absent implements MatValue {
    EMPTY
  }

  /** Characters, column by column. */
  record Chars(String text, int rows) implements MatValue {
    @Override
    public List<String> texts() {
      return Indices.map(
          Math.min(rows, text.length()),
          row -> {
            StringBuilder line = new StringBuilder();
            for (int i = row; i < text.length(); i += rows) {
              line.append(text.charAt(i));
            }
            return line.toString().strip();
          });
    }
  }

  /**
   * A numeric array, of which only the first value is loaded.
   *
   * @param integral whether it is stored as integers
   */
  record Numbers(int[] shape, double first, boolean integral, Storage storage) implements MatValue {
    public double count() {
      return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    @Override
    public double[] numbers() {
      return storage.values();
    }
  }

  /** A cell array, column by column. */
  record Cells(List<MatValue> cells) implements MatValue {
    @Override
    public List<String> texts() {
      return cells.stream().map(cell -> cell.text().strip()).toList();
    }

    @Override
    public MatValue unwrapped() {
      return cells.isEmpty() ? Absent.EMPTY : cells.get(0).unwrapped();
    }
  }

  /** A structure array. */
  record Struct(List<Map<String, MatValue>> elements) implements MatValue {}

  /** The way to all values of an array. */
  interface Storage {
    /**
     * A reader of the values, with a gain for each channel. Channels are rows if {@code BY_SAMPLE}.
     */
    FileSource.Samples samples(double[] gains, int count, SampleBlocks.Layout layout);

    /** All values, column by column. */
    double[] values();
  }

  /** The elements of a structure array; none for any other value. */
  default List<Map<String, MatValue>> elements() {
    return List.of();
  }

  /** A field of a structure's first element. */
  default MatValue get(String field) {
    return elements().isEmpty()
        ? Absent.EMPTY
        : elements().get(0).getOrDefault(field, Absent.EMPTY);
  }

  /** The first element of a cell array; any other value itself. */
  default MatValue unwrapped() {
    return this;
  }

  /** The elements of a cell array; any other value alone. */
  default List<MatValue> cells() {
    return List.of(this);
  }

  /** The characters; empty for any other value. */
  default String text() {
    return "";
  }

  /** The text of each cell, or of each row of characters. */
  default List<String> texts() {
    return List.of();
  }

  /** The first number; NaN for any other value. */
  default double first() {
    return Double.NaN;
  }

  /** All numbers, column by column. */
  default double[] numbers() {
    return new double[0];
  }
}

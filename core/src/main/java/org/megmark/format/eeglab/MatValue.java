package org.megmark.format.eeglab;

import java.util.List;
import java.util.Map;
import org.megmark.format.support.FileSource;

/**
 * A MATLAB value: text, numbers or a structure, as far as an EEGLAB file needs them. A cell array
 * stands for its first element.
 */
sealed interface MatValue {

  /** How deep structures and cells may nest. */
  int MOST_DEPTH = 16;

  /** An empty array, or a value of a class that is not read. */
  enum Absent implements MatValue {
    EMPTY
  }

  /** Characters. */
  record Chars(String text) implements MatValue {}

  /**
   * A numeric array, of which only the first value is loaded.
   *
   * @param integral whether it is stored as integers
   */
  record Numbers(int[] shape, double first, boolean integral, Storage storage)
      implements MatValue {}

  /** A structure array. */
  record Struct(List<Map<String, MatValue>> elements) implements MatValue {}

  /** The way to all values of an array. */
  @FunctionalInterface
  interface Storage {
    /** A reader of the values as [channel, sample], with a gain for each channel. */
    FileSource.Samples samples(double[] gains, int count);
  }

  /** The elements of a structure array; none for any other value. */
  default List<Map<String, MatValue>> elements() {
    return List.of();
  }

  /** The characters; empty for any other value. */
  default String text() {
    return "";
  }

  /** The first number; NaN for any other value. */
  default double first() {
    return Double.NaN;
  }
}

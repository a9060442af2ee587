package org.megmark.format.matrix;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.megmark.base.InputException;
import org.megmark.format.npy.NpyHeader;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.SampleBlocks;
import org.megmark.recording.Span;

/**
 * A matrix of numbers as a file stores it, before it is known which axis is time.
 *
 * @param rowNames empty unless the file names every row; likewise {@code columnNames}
 * @param rateHz NaN unless the file gives it
 */
record StoredMatrix(
    long rows,
    long columns,
    List<String> rowNames,
    List<String> columnNames,
    double rateHz,
    Reader reader) {
  /** The way to the values. */
  @FunctionalInterface
  interface Reader {
    FileSource.Samples samples(boolean channelsAreRows, double[] gains, int count);
  }

  static StoredMatrix npy(Path path) {
    NpyHeader header;
    try (BinaryFile file = BinaryFile.open(path)) {
      header = NpyHeader.read(file);
    }
    int[] sides = sides(path, header.shape());
    return new StoredMatrix(
        sides[0],
        sides[1],
        List.of(),
        List.of(),
        Double.NaN,
        (channelsAreRows, gains, count) ->
            new SampleBlocks(
                List.of(
                    new SampleBlocks.Block(
                        path, header.dataAt(), header.type(), new Span(0, count))),
                channelsAreRows == header.fortran()
                    ? SampleBlocks.Layout.BY_SAMPLE
                    : SampleBlocks.Layout.BY_CHANNEL,
                header.order(),
                gains));
  }

  /** The rows and columns of an array whose further axes have length 1. */
  static int[] sides(Path path, int[] shape) {
    int[] axes =
        shape.length == 2 ? shape : Arrays.stream(shape).filter(axis -> axis != 1).toArray();
    if (axes.length > 2) {
      throw new InputException(
          path,
          "its array has the shape "
              + Arrays.toString(shape)
              + ", so the axes of epochs, channels and time cannot be told apart",
          "save one matrix of channels and samples, or save the epochs from EEGLAB, FieldTrip or MNE");
    }
    return new int[] {axes.length > 0 ? axes[0] : 1, axes.length > 1 ? axes[1] : 1};
  }
}

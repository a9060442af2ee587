package org.megmark.format.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.SampleBlocks;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * Samples in an HDF5 array of [sample, channel], [trial, sample, channel] or, if {@code
 * transposed}, [channel, sample]. Only the chunks asked for are unpacked.
 */
record Hdf5Samples(
    Path path, long address, NumberType type, ByteOrder order, double[] gains, boolean transposed)
    implements FileSource.Samples {
  /** Deflate packs no better than this. */
  private static final int BEST_COMPRESSION = 1100;

  static FileSource.Samples open(
      Path path, long address, double[] gains, int count, SampleBlocks.Layout layout) {
    return Mat73.using(
        path,
        file -> {
          Dataset array = array(path, file, address);
          NumberType type = type(path, array);
          ByteOrder order = ((OrderedDataType) array.getDataType()).getByteOrder();
          if (array instanceof ContiguousDataset plain) {
            SampleBlocks.Block block =
                new SampleBlocks.Block(
                    path,
                    file.getUserBlockSize() + plain.getDataAddress(),
                    type,
                    new Span(0, count));
            return new SampleBlocks(List.of(block), layout, order, gains);
          }
          return new Hdf5Samples(
              path, address, type, order, gains, layout == SampleBlocks.Layout.BY_CHANNEL);
        });
  }

  /** The array at an address, if the file is large enough to hold it. */
  static Dataset array(Path path, HdfFile file, long address) {
    Dataset array = (Dataset) file.getNodeByAddress(address);
    if (array.getSizeInBytes()
        > BinaryFile.sizeOf(path) * (array instanceof ChunkedDataset ? BEST_COMPRESSION : 1)) {
      throw BinaryFile.damaged(
          path, "it is too small for the " + array.getSize() + " values that it declares");
    }
    return array;
  }

  private static NumberType type(Path path, Dataset array) {
    int bytes = array.getDataType().getSize();
    if (array.getDataType() instanceof FloatingPoint && (bytes == 4 || bytes == 8)) {
      return bytes == 4 ? NumberType.FLOAT32 : NumberType.FLOAT64;
    }
    if (array.getDataType() instanceof FixedPoint whole
        && whole.isSigned()
        && (bytes == 2 || bytes == 4)) {
      return bytes == 2 ? NumberType.INT16 : NumberType.INT32;
    }
    if (array.getDataType() instanceof FixedPoint whole && !whole.isSigned() && bytes == 1) {
      return NumberType.UINT8;
    }
    throw new InputException(
        path, "its samples are not plain real numbers", "save them as single or double");
  }

  @Override
  public void read(int[] channels, Span span, Signal.Builder into) {
    Mat73.using(
        path,
        file -> {
          copy((Dataset) file.getNodeByAddress(address), channels, span, into);
          return into;
        });
  }

  private void copy(Dataset array, int[] channels, Span span, Signal.Builder into) {
    int rank = array.getDimensions().length;
    int[] size = threeAxes(array.getDimensions());
    int[] chunk =
        array instanceof ChunkedDataset chunked
            ? threeAxes(Arrays.copyOf(chunked.getChunkDimensions(), rank))
            : size;
    double[] row = new double[Math.min(chunk[1], span.length())];
    for (int from = span.from(); from < span.to(); ) {
      int trial = from / size[1];
      int sample = from % size[1];
      int length =
          Math.min(Math.min(chunk[1] - sample % chunk[1], size[1] - sample), span.to() - from);
      Map<Integer, ByteBuffer> unpacked = new HashMap<>();
      for (int i = 0; i < channels.length; i++) {
        int[] corner = {
          trial - trial % chunk[0], sample - sample % chunk[1], channels[i] - channels[i] % chunk[2]
        };
        ByteBuffer bytes =
            unpacked.computeIfAbsent(
                corner[2],
                key ->
                    (array instanceof ChunkedDataset chunked
                            ? ByteBuffer.wrap(
                                chunked.getDecompressedChunk(
                                    transposed
                                        ? new int[] {corner[2], corner[1]}
                                        : Arrays.copyOfRange(corner, 3 - rank, 3)))
                            : ((DatasetBase) array).getDataBuffer().slice())
                        .order(order));
        int sampleStep = transposed ? 1 : chunk[2];
        int first =
            ((trial - corner[0]) * chunk[1] + sample - corner[1]) * sampleStep
                + (channels[i] - corner[2]) * (transposed ? chunk[1] : 1);
        type.decode(
            bytes,
            first * type.bytes(),
            sampleStep * type.bytes(),
            gains[channels[i]],
            row,
            0,
            length);
        into.write(i, from - span.from(), row, 0, length);
      }
      from += length;
    }
  }

  private int[] threeAxes(int[] axes) {
    return axes.length == 3
        ? axes
        : new int[] {1, axes[transposed ? 1 : 0], axes[transposed ? 0 : 1]};
  }
}

package org.megmark.format.npy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Limits;
import org.megmark.format.support.OutputFile;
import org.megmark.numeric.NdArray;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/** Reads arrays of any real type, order and endianness, and writes float64 in C order. */
public final class Npy {
  private static final int CHUNK = 1 << 16;
  private static final int WINDOW_VALUES = 1 << 22;

  private Npy() {}

  /** Writes an array; the file appears only when it is whole. */
  public static void write(Path path, NdArray array) {
    try (OutputFile file = OutputFile.create(path)) {
      file.append(NpyHeader.encode(array.shape()));
      double[] values = array.values();
      for (int from = 0; from < values.length; from += CHUNK) {
        file.append(encode(values, from, Math.min(CHUNK, values.length - from)));
      }
      file.commit();
    }
  }

  /** Writes a recording as [channel, sample], a window at a time. */
  public static void write(Path path, RecordingSource source) {
    int[] channels = source.header().where(channel -> true);
    int samples = source.samples();
    int step = Math.max(1, WINDOW_VALUES / Math.max(1, channels.length));
    try (OutputFile file = OutputFile.create(path)) {
      file.append(NpyHeader.encode(channels.length, samples));
      long dataAt = file.size();
      for (int from = 0; from < samples; from += step) {
        Signal window = source.read(channels, new Span(from, Math.min(samples, from + step)));
        for (int channel : channels) {
          file.write(
              dataAt + Double.BYTES * ((long) channel * samples + from),
              encode(window.copy(channel), 0, window.samples()));
        }
      }
      file.commit();
    }
  }

  /** The lengths of the axes, from the header alone. */
  @Internal
  public static int[] shape(Path path) {
    try (BinaryFile file = BinaryFile.open(path)) {
      return NpyHeader.read(file).shape();
    }
  }

  /** The whole array. */
  public static NdArray read(Path path) {
    try (BinaryFile file = BinaryFile.open(path)) {
      return whole(NpyHeader.read(file), file);
    }
  }

  /**
   * One entry of the first axis, as {@link NdArray#slice} gives it. In C order only that entry is
   * read.
   */
  @Internal
  public static NdArray read(Path path, int index) {
    try (BinaryFile file = BinaryFile.open(path)) {
      NpyHeader header = NpyHeader.read(file);
      int[] shape = header.shape();
      Objects.checkIndex(index, shape[0]);
      if (header.fortran()) {
        return whole(header, file).slice(index);
      }
      int[] rest = Arrays.copyOfRange(shape, 1, shape.length);
      int count = count(path, rest);
      return NdArray.wrap(decode(header, file, (long) index * count, count), rest);
    }
  }

  private static NdArray whole(NpyHeader header, BinaryFile file) {
    double[] values = decode(header, file, 0, count(file.path(), header.shape()));
    return NdArray.wrap(
        header.fortran() ? reverseAxes(values, header.shape()) : values, header.shape());
  }

  private static int count(Path place, int[] shape) {
    double count =
        Arrays.stream(shape).filter(axis -> axis > 0).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (count > Limits.SAMPLES) {
      throw new InputException(
          place,
          "an array of shape " + Arrays.toString(shape) + " is too large to hold",
          "save a smaller one");
    }
    return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
  }

  private static double[] decode(NpyHeader header, BinaryFile file, long first, int count) {
    double[] values = new double[count];
    int width = header.type().bytes();
    for (int from = 0; from < count; from += CHUNK) {
      int length = Math.min(CHUNK, count - from);
      ByteBuffer chunk =
          file.read(header.dataAt() + (first + from) * width, (long) length * width)
              .order(header.order());
      header.type().decode(chunk, 0, width, 1, values, from, length);
    }
    return values;
  }

  /** From first axis fastest to last axis fastest. */
  private static double[] reverseAxes(double[] values, int[] shape) {
    double[] ordered = new double[values.length];
    for (int from = 0; from < values.length; from++) {
      int rest = from;
      int to = 0;
      for (int length : shape) {
        to = to * length + rest % length;
        rest /= length;
      }
      ordered[to] = values[from];
    }
    return ordered;
  }

  private static ByteBuffer encode(double[] values, int from, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values, from, length);
    return bytes;
  }
}

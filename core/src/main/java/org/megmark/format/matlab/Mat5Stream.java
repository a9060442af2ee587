package org.megmark.format.matlab;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.SampleBlocks;
import org.megmark.format.support.ScratchFile;
import org.megmark.recording.Span;

/**
 * The bytes of one variable of a version 5 MAT-file, inflated if need be, with a count of those
 * read.
 */
final class Mat5Stream implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Place place;
  private final InputStream in;
  private final byte[] skipped = new byte[BUFFER_BYTES];
  private long position;

  /** Where a variable's bytes start in a file, and their unpacked copy once there is one. */
  record Place(
      Path file, long at, boolean compressed, ByteOrder order, Map<Path, ScratchFile> unpacked) {
    Place(Path file, long at, boolean compressed, ByteOrder order) {
      this(file, at, compressed, order, new ConcurrentHashMap<>());
    }

    /** The array that starts {@code offset} bytes into this variable. */
    MatValue.Storage storage(long offset, NumberType type, long size) {
      return new Stored(this, offset, type, size);
    }

    /** One copy serves all arrays of the variable, such as the trials of a structure. */
    private ScratchFile plain() {
      return unpacked.computeIfAbsent(
          file,
          key ->
              ScratchFile.unpack(
                  key,
                  out -> {
                    try (Mat5Stream in = new Mat5Stream(this)) {
                      in.in.transferTo(out);
                    }
                  }));
    }
  }

  private record Stored(Place place, long offset, NumberType type, long size)
      implements MatValue.Storage {
    @Override
    public FileSource.Samples samples(double[] gains, int count, SampleBlocks.Layout layout) {
      return (channels, span, into) -> {
        var block =
            new SampleBlocks.Block(
                place.compressed ? place.plain().path() : place.file,
                place.compressed ? offset : place.at + offset,
                type,
                new Span(0, count));
        try {
          new SampleBlocks(List.of(block), layout, place.order, gains).read(channels, span, into);
        } finally {
          Reference.reachabilityFence(place);
        }
      };
    }

    @Override
    public double[] values() {
      int count = MatFile.loadable(place.file, size);
      return samples(new double[] {1}, count, SampleBlocks.Layout.BY_CHANNEL)
          .channel(0, new Span(0, count));
    }
  }

  Mat5Stream(Place place) throws IOException {
    this.place = place;
    InputStream stored = Files.newInputStream(place.file);
    try {
      stored.skipNBytes(place.at);
    } catch (IOException e) {
      stored.close();
      throw e;
    }
    InputStream buffered = new BufferedInputStream(stored, BUFFER_BYTES);
    in = place.compressed ? new BufferedInputStream(new InflaterInputStream(buffered)) : buffered;
  }

  long position() {
    return position;
  }

  ByteBuffer read(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return ByteBuffer.wrap(bytes).order(place.order);
  }

  void skipTo(long target) throws IOException {
    if (place.compressed) {
      copy(target - position, OutputStream.nullOutputStream());
    } else if (target > position) {
      in.skipNBytes(target - position);
      position = target;
    }
  }

  /**
   * Reads a compressed variable to its end, which verifies its checksum. Only padding may follow.
   */
  void verify(long end) throws IOException {
    if (place.compressed) {
      skipTo(end);
      if (in.readNBytes(8).length == 8) {
        throw new ZipException("it is longer than its tag says");
      }
    }
  }

  private void copy(long count, OutputStream out) throws IOException {
    for (long left = count; left > 0; left -= BUFFER_BYTES) {
      int length = (int) Math.min(left, BUFFER_BYTES);
      if (in.readNBytes(skipped, 0, length) < length) {
        throw new EOFException();
      }
      out.write(skipped, 0, length);
      position += length;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

package org.megmark.format.fif;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.ScratchFile;

/**
 * A FIF file with random access to its bytes: the file itself, or a temporary plain copy of a
 * gzipped one.
 */
record Unpacked(Path path, @Nullable ScratchFile copy) implements AutoCloseable {
  private static final int GZIP_MAGIC = 0x1F8B;
  private static final long MOST_BYTES = 1L << 32;

  static Unpacked of(Path file) {
    try (BinaryFile stored = BinaryFile.open(file)) {
      if (stored.size() < 2 || stored.read(0, 2).getChar() != GZIP_MAGIC) {
        return new Unpacked(file, null);
      }
    }
    ScratchFile copy = ScratchFile.unpack(file, out -> inflate(file, out));
    return new Unpacked(copy.path(), copy);
  }

  private static void inflate(Path file, OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    try (InputStream stored = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(stored, buffer.length)) {
      int count = in.readNBytes(buffer, 0, buffer.length);
      TagReader.checkStart(file, ByteBuffer.wrap(buffer, 0, count));
      for (long total = 0; count > 0; count = in.readNBytes(buffer, 0, buffer.length)) {
        total += count;
        if (total > MOST_BYTES) {
          throw BinaryFile.damaged(
              file, "it unpacks to more than 4 GiB, twice what a FIF file can hold");
        }
        out.write(buffer, 0, count);
      }
    }
  }

  @Override
  public void close() {
    if (copy != null) {
      copy.close();
    }
  }
}

package org.megmark.format.fif;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.Cleaner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.format.FileFaults;
import org.megmark.format.support.BinaryFile;

/**
 * A file whose bytes can be reached in any order. One that is gzipped is unpacked to a temporary
 * file, which goes when this object is closed or collected, or Java exits.
 */
final class Unpacked implements AutoCloseable {
  private static final Cleaner CLEANER = Cleaner.create();
  private static final int GZIP_MAGIC = 0x1F8B;
  private static final long MOST_BYTES = 1L << 32;

  private final Path path;
  private final Cleaner.@Nullable Cleanable removal;

  private Unpacked(Path path, boolean temporary) {
    this.path = path;
    this.removal = temporary ? CLEANER.register(this, () -> path.toFile().delete()) : null;
  }

  static Unpacked of(Path file) {
    try (BinaryFile stored = BinaryFile.open(file)) {
      if (stored.size() < 2 || stored.read(0, 2).getChar() != GZIP_MAGIC) {
        return new Unpacked(file, false);
      }
    }
    try {
      Unpacked copy = new Unpacked(Files.createTempFile("megmark", ".fif"), true);
      copy.path.toFile().deleteOnExit();
      try {
        inflate(file, copy.path);
      } catch (IOException | InputException e) {
        copy.close();
        throw e;
      }
      return copy;
    } catch (EOFException | ZipException e) {
      throw BinaryFile.damaged(file, "the gzip stream is cut short or corrupt");
    } catch (IOException e) {
      throw FileFaults.explain(file, e);
    }
  }

  private static void inflate(Path file, Path target) throws IOException {
    byte[] buffer = new byte[1 << 16];
    try (InputStream stored = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(stored, buffer.length);
        OutputStream out = Files.newOutputStream(target)) {
      long total = 0;
      for (int count = in.readNBytes(buffer, 0, buffer.length);
          count > 0;
          count = in.readNBytes(buffer, 0, buffer.length)) {
        if (total == 0) {
          TagReader.checkStart(file, java.nio.ByteBuffer.wrap(buffer, 0, count));
        }
        total += count;
        if (total > MOST_BYTES) {
          throw BinaryFile.damaged(
              file, "it unpacks to more than 4 GiB, twice what a FIF file can hold");
        }
        out.write(buffer, 0, count);
      }
    }
  }

  Path path() {
    return path;
  }

  @Override
  public void close() {
    if (removal != null) {
      removal.clean();
    }
  }
}

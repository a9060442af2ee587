package org.megmark.format.support;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.FileFaults;

/** An open file whose every read is checked against its size before anything is allocated. */
@Internal
public final class BinaryFile implements AutoCloseable {
  /** What to do about a file that is cut short or damaged. */
  public static final String COPY_AGAIN = "it may be truncated or damaged; copy or export it again";

  private static final int LARGEST_READ = 1 << 30;

  private final Path path;
  private final FileChannel channel;
  private final long size;

  private BinaryFile(Path path, FileChannel channel, long size) {
    this.path = path;
    this.channel = channel;
    this.size = size;
  }

  /** Opens a file for reading. Threads may read from it at once. */
  public static BinaryFile open(Path path) {
    long size = sizeOf(path);
    return new BinaryFile(path, FileFaults.on(path, () -> FileChannel.open(path)), size);
  }

  /** The size of a file in bytes. */
  public static long sizeOf(Path path) {
    return FileFaults.on(path, () -> Files.size(path));
  }

  /** The fault of a file whose content makes no sense. */
  public static InputException damaged(Object file, String problem) {
    return new InputException(file, problem, COPY_AGAIN);
  }

  public Path path() {
    return path;
  }

  public long size() {
    return size;
  }

  /** These bytes, in a new big-endian buffer that has an array. */
  public ByteBuffer read(long at, long length) {
    need(at, length);
    if (length > LARGEST_READ) {
      throw damaged(path, "it declares an item of " + length + " bytes, above the limit of 1 GiB");
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) length);
    fill(at, bytes);
    return bytes;
  }

  /** Fills a buffer up to its limit, and rewinds it. */
  public void fill(long at, ByteBuffer into) {
    need(at, into.limit());
    into.rewind();
    while (into.hasRemaining()) {
      if (FileFaults.on(path, () -> channel.read(into, at + into.position())) < 0) {
        throw damaged(path, "the file became shorter while it was read");
      }
    }
    into.rewind();
  }

  /** Refuses a file that does not hold these bytes. */
  public void need(long at, long length) {
    if (at < 0 || length < 0 || length > size - at) {
      throw damaged(
          path,
          Text.format(
              "it should hold %d bytes from byte %d on, but ends at byte %d", length, at, size));
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileFaults.explain(path, e);
    }
  }
}

package org.megmark.format.support;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.FileFaults;

/**
 * An atomic write: the file appears under its name only when it is whole, so a failure loses
 * nothing.
 */
@Internal
public final class OutputFile implements AutoCloseable {
  private final Path target;
  private final Path draft;
  private final FileChannel channel;
  private long end;

  private OutputFile(Path target, Path draft, FileChannel channel) {
    this.target = target;
    this.draft = draft;
    this.channel = channel;
  }

  /** Starts a file, and makes its folder if need be. */
  public static OutputFile create(Path target) {
    if (Files.isDirectory(target)) {
      throw new InputException(
          target, "a folder of this name is in the way", "give the name of a file");
    }
    Path draft = target.toAbsolutePath().resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      Path folder = requireNonNull(draft.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      return new OutputFile(
          target,
          draft,
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
    } catch (IOException e) {
      InputException fault = FileFaults.explain(target, e);
      throw fault.place().equals(draft.toString())
          ? new InputException(target, fault.problem(), fault.remedy())
          : fault;
    }
  }

  /** The number of bytes so far. */
  public long size() {
    return end;
  }

  /** Adds what remains in the buffer. */
  public void append(ByteBuffer bytes) {
    write(end, bytes);
  }

  /** Puts what remains in the buffer at a position. */
  public void write(long at, ByteBuffer bytes) {
    long origin = at - bytes.position();
    while (bytes.hasRemaining()) {
      FileFaults.on(target, () -> channel.write(bytes, origin + bytes.position()));
    }
    end = Math.max(end, origin + bytes.position());
  }

  /** Gives the finished file its name. */
  public void commit() {
    try {
      channel.close();
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw FileFaults.explain(target, e);
    }
  }

  /** Discards the file unless it was committed. */
  @Override
  public void close() {
    try {
      channel.close();
      Files.deleteIfExists(draft);
    } catch (IOException e) {
      throw FileFaults.explain(target, e);
    }
  }
}

package org.megmark.format.support;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.Cleaner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.FileFaults;

/**
 * A temporary file for unpacked content. It goes when this object is closed or collected, or Java
 * exits.
 */
@Internal
public final class ScratchFile implements AutoCloseable {
  private static final Cleaner CLEANER = Cleaner.create();

  private final Path path;
  private final Cleaner.Cleanable removal;

  /** Writes the content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private ScratchFile(Path path) {
    this.path = path;
    this.removal = CLEANER.register(this, () -> path.toFile().delete());
    path.toFile().deleteOnExit();
  }

  /** A file with what was unpacked from {@code packed}, which is named in any error. */
  public static ScratchFile unpack(Path packed, Content content) {
    try {
      ScratchFile file = new ScratchFile(Files.createTempFile("megmark", ".unpacked"));
      try (OutputStream out = Files.newOutputStream(file.path)) {
        content.writeTo(out);
      } catch (IOException | InputException e) {
        file.close();
        throw e;
      }
      return file;
    } catch (EOFException | ZipException e) {
      throw BinaryFile.damaged(packed, "its compressed content is cut short or corrupt");
    } catch (IOException e) {
      throw FileFaults.explain(packed, e);
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    removal.clean();
  }
}

package org.megmark.study.cache;

import java.nio.file.Files;
import java.nio.file.Path;
import org.megmark.base.Internal;
import org.megmark.format.FileFaults;

/**
 * A temporary folder that goes when it is closed or Java is stopped, since it holds patients'
 * features.
 */
@Internal
public final class ScratchFolder implements AutoCloseable {
  /** Workers go on writing while Java shuts down, which can spoil an attempt. */
  private static final int ATTEMPTS = 5;

  private final Path path;
  private final Thread onExit = new Thread(this::remove);

  public ScratchFolder(String prefix) {
    path = FileFaults.on("the temporary folder", () -> Files.createTempDirectory(prefix));
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    remove();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException e) {
      // Java is shutting down, and runs the hook anyway.
    }
  }

  private void remove() {
    for (int k = 0; k < ATTEMPTS && Files.exists(path); k++) {
      FileOperations.discard(path);
    }
  }
}

package org.megmark.study.cache;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.megmark.base.Internal;

/** Small file operations that the cache and the output folder share. */
@Internal
public final class FileOperations {
  private FileOperations() {}

  /** Writes files into a folder that it is given. */
  public interface Filler {
    void fill(Path folder) throws IOException;
  }

  /** Every file at any depth, by its relative name with forward slashes. */
  public static Map<String, Path> filesUnder(Path folder) throws IOException {
    Map<String, Path> files = new TreeMap<>();
    try (Stream<Path> all =
        Files.find(folder, Integer.MAX_VALUE, (path, facts) -> !facts.isDirectory())) {
      all.forEach(
          file ->
              files.put(folder.relativize(file).toString().replace(File.separatorChar, '/'), file));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return files;
  }

  /** Replaces a file in one step, so that nobody sees half of it. */
  public static void replace(Path file, Path draft, String text) throws IOException {
    try {
      Files.writeString(draft, text, StandardCharsets.UTF_8);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Removes scratch files as far as it can; what stays is tried again by a later run. */
  public static void discard(Path scratch) {
    try (Stream<Path> all = Files.walk(scratch)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException | UncheckedIOException e) {
      // It is gone already, or another run is removing it.
    }
  }

  /** The path without links, so that two names of one file compare equal. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }
}

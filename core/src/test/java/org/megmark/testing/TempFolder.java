package org.megmark.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder for a jqwik property, which JUnit's {@code TempDir} does not reach. */
public record TempFolder(Path path) implements AutoCloseable {
  public static TempFolder create() throws IOException {
    return new TempFolder(Files.createTempDirectory("megmark-test"));
  }

  public Path resolve(String name) {
    return path.resolve(name);
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> all = Files.walk(path)) {
      for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}

package org.megmark.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.base.Names;

/** Suggests the existing file or folder that a mistyped path probably means. */
@Internal
public final class Nearby {
  private static final int MOST_COMPARED = 10_000;

  private Nearby() {}

  /** Words that offer an existing name for the first part of the path that is missing. */
  public static Optional<String> offer(Path missing) {
    Path part = missing.toAbsolutePath();
    while (part.getParent() != null && !Files.exists(part.getParent())) {
      part = part.getParent();
    }
    Path folder = part.getParent();
    if (folder == null || Files.isSymbolicLink(part)) {
      return Optional.empty();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      List<String> names =
          entries
              .limit(MOST_COMPARED)
              .map(entry -> String.valueOf(entry.getFileName()))
              .filter(name -> !name.startsWith("."))
              .sorted()
              .toList();
      return Names.nearest(String.valueOf(part.getFileName()), names)
          .map(name -> "the nearest name in " + folder + " is \"" + name + "\"");
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  /** The file that the path takes for one of its folders, if any. */
  static Optional<Path> fileAbove(Path path) {
    return Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent)
        .filter(Files::isRegularFile)
        .findFirst();
  }
}

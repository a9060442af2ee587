package org.megmark.study.init;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import org.megmark.format.FileFaults;

/** Writes the paths of a drafted study file, relative to it where possible. */
final class StudyPaths {
  private StudyPaths() {}

  /** Relative where both share a folder below the root, so that they can move together. */
  static String seenFrom(Path target, Path path) {
    Path folder = real(requireNonNull(target.toAbsolutePath().getParent()));
    Path full = real(path);
    boolean near =
        folder.getNameCount() > 0
            && full.startsWith(requireNonNull(folder.getRoot()).resolve(folder.getName(0)));
    String text = (near ? folder.relativize(full) : full).toString().replace('\\', '/');
    return text.isEmpty() ? "." : text;
  }

  /** The path with the links among its folders followed, as far as it exists. */
  static Path real(Path path) {
    Path full = path.toAbsolutePath();
    return Files.isDirectory(full) || full.getParent() == null
        ? FileFaults.on(path, full::toRealPath)
        : real(full.getParent()).resolve(requireNonNull(full.getFileName())).normalize();
  }
}

package org.megmark.format.support;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.FileCaution;
import org.megmark.format.FileFaults;

/**
 * Lists folders, and finds the data or marker file that a header names, also after it was renamed.
 */
@Internal
public final class Siblings {
  private Siblings() {}

  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** A file name without its last extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  /** A folder's entries in order of name, without hidden ones; none if it is not a folder. */
  public static List<Path> entries(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(path -> !nameOf(path).startsWith(".")).sorted().toList();
    } catch (IOException e) {
      throw FileFaults.explain(folder, e);
    }
  }

  /** The path beside a file for a stored name, which may carry the folders of another computer. */
  public static Optional<Path> beside(Path file, String stored) {
    String name =
        stored.substring(Math.max(stored.lastIndexOf('/'), stored.lastIndexOf('\\')) + 1).strip();
    try {
      return name.isEmpty() ? Optional.empty() : Optional.of(file.resolveSibling(name));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /**
   * The file of the stored name; failing that, the one named like the header, with the stored or
   * the usual extension.
   */
  public static Optional<Path> find(
      Path header, String stored, String usualExtension, List<Caution> cautions) {
    Optional<Path> named = existing(header, stored);
    String extension =
        stored.contains(".") ? stored.substring(stored.lastIndexOf('.')) : usualExtension;
    Optional<Path> alike =
        existing(header, stem(header) + extension)
            .or(() -> existing(header, stem(header) + usualExtension))
            .filter(path -> !path.equals(header));
    if (named.isEmpty() && alike.isPresent() && !stored.isBlank()) {
      cautions.add(
          FileCaution.COMPANION_FILE.of(
              "the header names "
                  + HeaderText.quote(stored)
                  + ", which is missing; "
                  + alike.get().getFileName()
                  + " was read instead"));
    } else if (named.isPresent()
        && alike.isPresent()
        && !stem(named.get()).equalsIgnoreCase(stem(header))) {
      cautions.add(
          FileCaution.COMPANION_FILE.of(
              named.get().getFileName()
                  + " was read because the header names it, though "
                  + alike.get().getFileName()
                  + " exists",
              "check that it is the right one"));
    }
    return named.or(() -> alike);
  }

  /** The file of samples that a header cannot do without. */
  public static Path samples(
      Path header, String stored, String usualExtension, List<Caution> cautions) {
    return find(header, stored, usualExtension, cautions)
        .orElseThrow(
            () ->
                new InputException(
                    header,
                    "its samples are in " + HeaderText.quote(stored) + ", which is missing",
                    "put that file beside it, or name it " + stem(header) + usualExtension));
  }

  /** Windows ignores letter case, so headers written there may too. */
  private static Optional<Path> existing(Path header, String name) {
    return beside(header, name)
        .flatMap(
            path ->
                Files.isRegularFile(path)
                    ? Optional.of(path)
                    : entries(requireNonNull(header.toAbsolutePath().getParent())).stream()
                        .map(Siblings::nameOf)
                        .filter(nameOf(path)::equalsIgnoreCase)
                        .findFirst()
                        .map(header::resolveSibling)
                        .filter(Files::isRegularFile));
  }
}

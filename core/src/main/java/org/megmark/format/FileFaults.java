package org.megmark.format;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.megmark.base.InputException;
import org.megmark.base.Internal;

/** Turns an {@link IOException} into an error that names the file, the cause and the remedy. */
@Internal
public final class FileFaults {
  private FileFaults() {}

  /** Work on a file that gives a value. */
  public interface Access<T> {
    T get() throws IOException;
  }

  /** The work's value, or its failure as a fault of this file. */
  public static <T> T on(Object file, Access<T> work) {
    try {
      return work.get();
    } catch (IOException e) {
      throw explain(file, e);
    }
  }

  /** The fault for a failure while reading or writing {@code file}. */
  public static InputException explain(Object file, IOException failure) {
    Object place = file;
    String reason = String.valueOf(failure.getMessage());
    if (failure instanceof FileSystemException system) {
      place = Objects.requireNonNullElse(system.getFile(), file);
      reason = Objects.requireNonNullElse(system.getReason(), "it cannot be used");
    }
    if (failure instanceof NoSuchFileException) {
      return new InputException(
          place,
          "there is no such file or folder",
          "check the path"
              + path(place).flatMap(Nearby::offer).map(offer -> " (" + offer + ")").orElse(""));
    }
    if (failure instanceof AccessDeniedException) {
      return new InputException(
          place, "permission is denied", "change its permissions or use another place");
    }
    if (failure instanceof FileAlreadyExistsException) {
      return new InputException(
          place, "a file of this name is in the way", "move it or use another place");
    }
    Optional<Path> obstacle = path(place).flatMap(Nearby::fileAbove);
    if (obstacle.isPresent()) {
      return new InputException(
          obstacle.get(), "this is a file, where a folder is needed", "check the path");
    }
    if (reason.startsWith("Read-only")) {
      return new InputException(place, "its disk is read-only", "use another place");
    }
    boolean full = reason.contains("space") || reason.contains("quota");
    return new InputException(
        place,
        reason,
        full ? "free some disk space and run again" : "check the path and the disk, and run again");
  }

  private static Optional<Path> path(Object place) {
    try {
      return Optional.of(place.toString()).filter(text -> !text.isEmpty()).map(Path::of);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}

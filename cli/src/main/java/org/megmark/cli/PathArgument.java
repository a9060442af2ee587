package org.megmark.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.megmark.base.InputException;
import org.megmark.format.text.UserPaths;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a path of the command line as one of a study file, with backslashes or a leading "~/". */
final class PathArgument implements ITypeConverter<Path> {
  @Override
  public Path convert(String typed) {
    if (typed.isBlank()) {
      // An empty path would mean the working folder.
      throw new TypeConversionException("the path is empty; check that its shell variable is set");
    }
    // A shell leaves the ~ of --out=~/results as it is.
    if (!(typed.startsWith("~/") || typed.contains("\\")) || Files.exists(Path.of(typed))) {
      return Path.of(typed);
    }
    try {
      return UserPaths.resolve(Path.of(""), typed);
    } catch (InputException e) {
      throw new TypeConversionException(e.problem() + "; give the path on this computer");
    }
  }
}

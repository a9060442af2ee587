package org.megmark.format.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.megmark.base.InputException;
import org.megmark.base.Internal;

/** Resolves paths typed into settings, with Windows backslashes or a leading ~. */
@Internal
public final class UserPaths {
  private static final Pattern DRIVE = Pattern.compile("[A-Za-z]:/.*");

  private UserPaths() {}

  /** The path seen from a folder. Backslashes separate folders on every system. */
  public static Path resolve(Path folder, String typed) {
    String text = typed.strip().replace('\\', '/');
    if (text.startsWith("~/")) {
      text = System.getProperty("user.home") + text.substring(1);
    }
    try {
      if (DRIVE.matcher(text).matches() && !Path.of(text).isAbsolute()) {
        throw new InputException(
            "\"" + typed + "\" is on a Windows drive, which this computer lacks",
            "give the path on this computer, or one relative to the study file");
      }
      return tidy(folder.resolve(text));
    } catch (InvalidPathException e) {
      throw new InputException(
          "\"" + typed + "\" is not a valid path", "correct it, with / between folders");
    }
  }

  /** The path without "." and "..", unless a link makes that another file. */
  public static Path tidy(Path path) {
    Path plain = path.normalize();
    try {
      return plain.equals(path) || !Files.exists(path) || Files.isSameFile(path, plain)
          ? plain
          : path;
    } catch (IOException e) {
      return path;
    }
  }
}

package org.megmark.study.config;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;

/** Guards the names that become files and folders of the output, on any operating system. */
@Internal
public final class FolderNames {
  private static final Pattern PLAIN =
      Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_ +-]{0,99}(?<! )");
  private static final Pattern UNSAFE = Pattern.compile("[/\\\\:*?\"<>|%\\p{Cntrl}]|^\\.|[. ]$");
  private static final Pattern DEVICE = Pattern.compile("(?i)con|prn|aux|nul|com\\d|lpt\\d");

  private FolderNames() {}

  /** Checks the names of the tables under {@code [features]} or {@code [analysis]}. */
  static void check(Collection<String> names, List<String> reserved) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      String folded = name.toLowerCase(Locale.ROOT);
      if (!PLAIN.matcher(name).matches()) {
        throw new SettingException(
            name,
            "\"" + name + "\" cannot name a folder of the output",
            "use up to 100 letters, digits, hyphens and underscores");
      }
      if (reserved.contains(folded) || DEVICE.matcher(name).matches()) {
        throw new SettingException(
            name, "the folder name \"" + name + "\" is reserved", "choose another name");
      }
      if (!seen.add(folded)) {
        throw new SettingException(
            name,
            "\"" + name + "\" differs from another name only in letter case",
            "choose another name");
      }
    }
  }

  /**
   * A name as it is spelled, with what a path cannot hold written as in a URL: "a/b" is "a%2Fb".
   */
  public static String escape(String name) {
    return UNSAFE
        .matcher(name)
        .replaceAll(match -> Text.format("%%%02X", (int) match.group().charAt(0)));
  }
}

package org.megmark.format.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.numeric.Indices;

/**
 * A BrainVision header (.vhdr) or marker file (.vmrk): sections of key=value lines, and free text
 * after [Comment]. Letter case does not matter.
 */
final class VisionSections {
  static final String COMMON = "Common Infos";

  private final Path path;
  private final Map<String, Map<String, String>> sections = new HashMap<>();
  private final List<String> comment = new ArrayList<>();

  /**
   * Text that is valid UTF-8 is read as such, and any other as ANSI: the Codepage key is often
   * absent or wrong.
   */
  VisionSections(Path path) {
    this.path = path;
    String section = "";
    for (String stored : HeaderText.read(path).lines().toList()) {
      String line = stored.strip();
      int equals = line.indexOf('=');
      if (line.matches("\\[[\\w ]+]")) {
        section = fold(line.substring(1, line.length() - 1));
      } else if (section.equals("comment")) {
        comment.add(line);
      } else if (equals > 0 && !line.startsWith(";")) {
        sections
            .computeIfAbsent(section, name -> new LinkedHashMap<>())
            .put(fold(line.substring(0, equals)), line.substring(equals + 1).strip());
      }
    }
  }

  Path path() {
    return path;
  }

  List<String> comment() {
    return comment;
  }

  /** A section's values by their keys in lower case, in stored order. */
  Map<String, String> section(String name) {
    return sections.getOrDefault(fold(name), Map.of());
  }

  String get(String section, String key, String otherwise) {
    String value = section(section).getOrDefault(fold(key), "");
    return value.isEmpty() ? otherwise : value;
  }

  String need(String section, String key) {
    String value = get(section, key, "");
    if (value.isEmpty()) {
      throw BinaryFile.damaged(path, "it has no " + key + " under [" + section + "]");
    }
    return value;
  }

  /** A number that is not negative; 0 when the key is absent. */
  long count(String section, String key) {
    long value = HeaderText.whole(path, key, get(section, key, "0"));
    if (value < 0) {
      throw BinaryFile.damaged(path, key + " is " + value);
    }
    return value;
  }

  /** The value in upper case, which must be one of the choices. */
  String choice(String section, String key, String... choices) {
    String value = need(section, key);
    String upper = value.toUpperCase(Locale.ROOT);
    if (!List.of(choices).contains(upper)) {
      throw new InputException(
          path,
          key + " under [" + section + "] is " + HeaderText.quote(value),
          "export the recording with " + String.join(" or ", choices));
    }
    return upper;
  }

  /** Refuses a key that is present with another value than the one that megmark reads. */
  void expect(String section, String key, String value) {
    if (!get(section, key, "").isEmpty()) {
      choice(section, key, value);
    }
  }

  /** The fields of an entry, padded with empty ones to at least {@code count}. */
  static List<String> fields(String entry, int count) {
    List<String> stored = List.of(entry.split(",", -1));
    return Indices.map(
        Math.max(count, stored.size()),
        i -> i < stored.size() ? stored.get(i).replace("\\1", ",") : "");
  }

  private static String fold(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }
}

package org.megmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.megmark.format.FileCaution;

/** Scripts test for a caution by its code, so the manual lists those that exist and no others. */
class CautionCodesTest {
  private static final List<String> FILE_CODES =
      Arrays.stream(FileCaution.values()).map(kind -> kind.of("").code()).toList();
  private static final StringBuilder SOURCES = new StringBuilder();
  private static List<String> listed;

  @BeforeAll
  static void read() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("core/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        SOURCES.append(Files.readString(file));
      }
    }
    String page = Files.readString(Path.of("docs/cautions.md"));
    listed = matches("(?m)^\\| `([a-z-]+)` \\|", page.substring(page.indexOf("## Codes")));
  }

  private static List<String> matches(String pattern, CharSequence text) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }

  @Test
  void everyCodeIsListedOnce() {
    assertThat(listed)
        .doesNotHaveDuplicates()
        .containsAll(FILE_CODES)
        .containsAll(matches("\\bCaution\\.(?:note|check|serious|of)\\(\\s*\"([^\"]+)\"", SOURCES));
  }

  @Test
  void everyListedCodeCanBeRaised() {
    assertThat(listed)
        .allMatch(code -> FILE_CODES.contains(code) || SOURCES.indexOf('"' + code + '"') >= 0);
  }
}

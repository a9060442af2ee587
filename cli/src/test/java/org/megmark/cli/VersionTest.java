package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VersionTest {
  private static final Pattern VERSION =
      Pattern.compile(
          "(?m)(?:^version: |<artifactId>megmark[\\w-]*</artifactId>\\s*<version>)([^<\\s]+)");

  @ParameterizedTest
  @ValueSource(strings = {"CITATION.cff", "docs/library.md", "examples/library/pom.xml"})
  void whatNamesTheVersionFollowsTheBuild(String file) throws IOException {
    assertThat(versions(file)).isNotEmpty().containsOnly(versions("pom.xml").get(0));
  }

  private static List<String> versions(String file) throws IOException {
    return VERSION
        .matcher(Files.readString(Path.of(file)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}

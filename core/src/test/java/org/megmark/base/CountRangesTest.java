package org.megmark.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A count without an upper limit lets a typing slip run for days, or fill the memory. */
class CountRangesTest {
  private static final Pattern COUNT =
      Pattern.compile(
          "@Key\\(((?:[^()\"]++|\"(?:[^\"\\\\]++|\\\\.)*+\")*+)\\)\\s*(?:@Nullable\\s+)?"
              + "(?:int|long|Integer|Long|List<Integer>)\\s+(\\w+)");

  private record Rounds(
      @Key(
              value = "How often.",
              range = {2, 10_000})
          int repeats,
      @Key(
              value = "How many.",
              range = {1, 5})
          List<Integer> sizes) {}

  private static final Rounds DEFAULTS = new Rounds(10, List.of());

  @Test
  void everyCountDeclaresItsRange() throws IOException {
    Map<String, Boolean> declared = new TreeMap<>();
    try (Stream<Path> files = Files.walk(Path.of("core/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        COUNT
            .matcher(Files.readString(file))
            .results()
            .filter(key -> !key.group(2).equals("seed"))
            .forEach(
                key ->
                    declared.put(
                        file.getFileName() + " " + key.group(2), key.group(1).contains("range =")));
      }
    }
    assertThat(declared).containsKey("StackingOptions.java repeats");
    assertThat(declared.keySet()).as("keys whose @Key needs a range").allMatch(declared::get);
  }

  @Test
  void countsOutsideTheirRangeAreRefusedByName() {
    assertThat(Settings.bind(DEFAULTS, Map.of("repeats", 10_000L)).repeats()).isEqualTo(10_000);
    for (Object count : List.of(1L, 10_001L, 2_000_000_000L, 1L << 40, 1e300)) {
      assertThatThrownBy(() -> Settings.bind(DEFAULTS, Map.of("repeats", count)))
          .hasMessageContainingAll("repeats is", "from 2 to 10000");
    }
    assertThatThrownBy(() -> Settings.bind(DEFAULTS, Map.of("sizes", List.of(1, 6))))
        .hasMessageContaining("sizes is 6");
  }

  @Test
  void theReferenceGivesTheRange() {
    assertThat(Settings.describe(DEFAULTS).get(0).meaning())
        .isEqualTo("How often. From 2 to 10,000.");
  }
}

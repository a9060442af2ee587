package org.megmark.study.cache;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.megmark.base.Internal;

/**
 * A map of any texts as a file, one entry to a line. Unlike JSON it needs no library, whose start
 * would take most of an idle rerun.
 */
@Internal
public final class KeyValueLines {
  private KeyValueLines() {}

  public static String write(Map<String, String> pairs) {
    return pairs.entrySet().stream()
        .map(pair -> join(List.of(pair.getKey(), pair.getValue())) + "\n")
        .collect(Collectors.joining());
  }

  /** From text that {@link #write} made, and that a checksum has vouched for. */
  public static Map<String, String> read(String text) {
    Map<String, String> pairs = new LinkedHashMap<>();
    text.lines().map(KeyValueLines::split).forEach(pair -> pairs.put(pair.get(0), pair.get(1)));
    return pairs;
  }

  /** Any texts on one line, with a space between them. No texts give an empty line. */
  public static String join(List<String> texts) {
    return texts.stream()
        .map(text -> URLEncoder.encode(text, StandardCharsets.UTF_8))
        .collect(Collectors.joining(" "));
  }

  public static List<String> split(String line) {
    return Stream.of(line.isEmpty() ? new String[0] : line.split(" ", -1))
        .map(text -> URLDecoder.decode(text, StandardCharsets.UTF_8))
        .toList();
  }
}

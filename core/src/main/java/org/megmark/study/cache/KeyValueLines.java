package org.megmark.study.cache;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.megmark.base.Internal;

/**
 * Pairs of any text, one to a line. Unlike JSON they need no library, whose start would take most
 * of an idle rerun.
 */
@Internal
public final class KeyValueLines {
  private KeyValueLines() {}

  public static String write(Collection<Map.Entry<String, String>> pairs) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, String> pair : pairs) {
      text.append(URLEncoder.encode(pair.getKey(), StandardCharsets.UTF_8))
          .append(' ')
          .append(URLEncoder.encode(pair.getValue(), StandardCharsets.UTF_8))
          .append('\n');
    }
    return text.toString();
  }

  /** From text that {@link #write} made, and that a checksum has vouched for. */
  public static List<Map.Entry<String, String>> read(String text) {
    return text.lines()
        .map(line -> line.split(" ", 2))
        .map(
            halves ->
                Map.entry(
                    URLDecoder.decode(halves[0], StandardCharsets.UTF_8),
                    URLDecoder.decode(halves[1], StandardCharsets.UTF_8)))
        .toList();
  }
}

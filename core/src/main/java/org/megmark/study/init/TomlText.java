package org.megmark.study.init;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.megmark.base.Text;

/** Builds a commented TOML file, in which text from a data set can never become a setting. */
final class TomlText {
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  private final StringBuilder text = new StringBuilder();

  TomlText comment(String words) {
    text.append("# ").append(CONTROLS.matcher(words).replaceAll(" ")).append('\n');
    return this;
  }

  TomlText blank() {
    text.append('\n');
    return this;
  }

  /** Starts a table, or shows it as a comment for the user to switch on. */
  TomlText table(boolean active, String name) {
    return line(active, "[" + name + "]");
  }

  TomlText key(String name, Object value) {
    return key(true, name, value);
  }

  TomlText key(boolean active, String name, Object value) {
    return line(active, name + " = " + spell(value));
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private TomlText line(boolean active, String line) {
    text.append(active ? "" : "# ").append(line).append('\n');
    return this;
  }

  private static String spell(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(TomlText::spell).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> spell(entry.getKey()) + " = " + spell(entry.getValue()))
          .collect(Collectors.joining(", ", "{ ", " }"));
    }
    if (value instanceof Number number) {
      return Text.number(number.doubleValue());
    }
    String escaped = value.toString().replace("\\", "\\\\").replace("\"", "\\\"");
    return '"'
        + CONTROLS
            .matcher(escaped)
            .replaceAll(c -> Text.format("\\\\u%04X", (int) c.group().charAt(0)))
        + '"';
  }
}

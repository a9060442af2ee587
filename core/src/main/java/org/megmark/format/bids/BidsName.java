package org.megmark.format.bids;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file name taken apart: {@code sub-01_task-rest_meg.fif} has two entities and the kind
 * "meg.fif".
 */
record BidsName(Path path, Map<String, String> entities, String suffix, String extension) {
  /** Orders labels with their numbers by value, so that run 2 comes before run 10. */
  static final Comparator<String> NATURAL =
      Comparator.comparing(BidsName::padded).thenComparing(Comparator.naturalOrder());

  private static final int NUMBER_WIDTH = 20;
  private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=\\d+$)");

  /** Empty for a name that is not made of key-value pairs and a suffix. */
  static Optional<BidsName> of(Path path) {
    String name = nameOf(path);
    int suffixAt = name.lastIndexOf('_') + 1;
    int dot = name.indexOf('.', suffixAt);
    Map<String, String> entities = new LinkedHashMap<>();
    for (String pair :
        suffixAt == 0 ? new String[0] : name.substring(0, suffixAt - 1).split("_", -1)) {
      int dash = pair.indexOf('-');
      if (dash < 1 || name.startsWith(".")) {
        return Optional.empty();
      }
      entities.put(pair.substring(0, dash), pair.substring(dash + 1));
    }
    int end = dot < 0 ? name.length() : dot;
    return Optional.of(
        new BidsName(
            path,
            entities,
            name.substring(suffixAt, end),
            name.substring(end).toLowerCase(Locale.ROOT)));
  }

  /** What the spellings of one label share: "01" and "1", "Rest" and "rest". */
  static String fold(String label) {
    String text = label.strip().toLowerCase(Locale.ROOT);
    return text.startsWith("0") ? LEADING_ZEROS.matcher(text).replaceFirst("") : text;
  }

  String kind() {
    return suffix + extension;
  }

  /** "meg" or "eeg". A pipeline's {@code _raw.fif} shows it by its folder alone. */
  String datatype() {
    return suffix.equals("eeg")
            || (suffix.equals("raw") && path.endsWith(Path.of("eeg", nameOf(path))))
        ? "eeg"
        : "meg";
  }

  @Nullable String get(String entity) {
    return entities.get(entity);
  }

  /** The entity's folded label; empty when the name lacks it. */
  String label(String entity) {
    return fold(entities.getOrDefault(entity, ""));
  }

  /** The inheritance principle: a file applies to a recording that has all of its entities. */
  boolean appliesTo(BidsName recording, String... ignored) {
    return entities.keySet().stream()
        .filter(key -> !Arrays.asList(ignored).contains(key))
        .allMatch(
            key ->
                key.equals("sub")
                    ? Objects.equals(get(key), recording.get(key))
                    : label(key).equals(recording.label(key)));
  }

  boolean isNoise() {
    return label("sub").equals("emptyroom")
        || label("task").equals("noise")
        || label("task").equals("emptyroom");
  }

  private static String padded(String label) {
    StringBuilder text = new StringBuilder();
    int digitsFrom = 0;
    for (char c : (label.toLowerCase(Locale.ROOT) + ' ').toCharArray()) {
      if (c < '0' || c > '9') {
        int digits = text.length() - digitsFrom;
        text.insert(digitsFrom, "0".repeat(digits == 0 ? 0 : Math.max(0, NUMBER_WIDTH - digits)));
        digitsFrom = text.length() + 1;
      }
      text.append(c);
    }
    return text.toString();
  }
}

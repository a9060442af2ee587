package org.megmark.base;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lists of names in messages, and suggestions for a mistyped name by edit distance. */
@Internal
public final class Names {
  private static final int MOST_LISTED = 20;
  private static final int MOST_OFFERED = 40;
  private static final double ALIKE = 0.5;

  private Names() {}

  /** A remedy that lists the valid names, and offers the nearest if it is at all alike. */
  public static String suggest(String given, Collection<String> valid) {
    List<String> parts = Arrays.stream(given.split(",", -1)).map(String::strip).toList();
    if (parts.size() > 1 && valid.containsAll(parts)) {
      return "write several names as a list: [\"" + String.join("\", \"", parts) + "\"]";
    }
    List<String> ranked = ranked(given, valid);
    if (ranked.isEmpty()) {
      return "there is none to choose from";
    }
    return difference(given, ranked.get(0)) <= ALIKE
        ? "the nearest valid name is \""
            + ranked.get(0)
            + "\" (valid: "
            + list(valid, MOST_OFFERED)
            + ")"
        : "the valid names, nearest first, are " + list(ranked, MOST_OFFERED);
  }

  /** The valid name that is most like the given one, if any is like it. */
  public static Optional<String> nearest(String given, Collection<String> valid) {
    return ranked(given, valid).stream()
        .findFirst()
        .filter(name -> difference(given, name) <= ALIKE);
  }

  /** Names joined by commas, cut short when there are many. */
  public static String list(Collection<String> names) {
    return list(names, MOST_LISTED);
  }

  private static String list(Collection<String> names, int most) {
    String shown = names.stream().limit(most).collect(Collectors.joining(", "));
    return names.size() > most ? shown + " and " + (names.size() - most) + " more" : shown;
  }

  private static List<String> ranked(String given, Collection<String> valid) {
    return valid.stream()
        .map(name -> Map.entry(name, difference(given, name)))
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * Edits per letter of the longer name, from 0 to 1, letter case and an option's hyphens aside.
   * Where one name holds the other, as "wavelets.power" does "power", the edits count half.
   */
  private static double difference(String given, String valid) {
    String a = given.toLowerCase(Locale.ROOT).replaceFirst("^-+", "");
    String b = valid.toLowerCase(Locale.ROOT).replaceFirst("^-+", "");
    boolean held =
        a.startsWith(b)
            || b.startsWith(a)
            || (Math.min(a.length(), b.length()) >= 3 && (a.contains(b) || b.contains(a)));
    return edits(a, b) * (held ? 0.5 : 1) / Math.max(1, Math.max(a.length(), b.length()));
  }

  /** Insertions, deletions, replacements and swaps of neighbours (optimal string alignment). */
  private static int edits(String a, String b) {
    int[] older = new int[0];
    int[] last = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = last[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replace, Math.min(last[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
      older = last;
      last = row;
    }
    return last[b.length()];
  }
}

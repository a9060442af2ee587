package org.megmark.base;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Helps a user who mistyped a name. */
@Internal
public final class Names {
  private static final int MOST_LISTED = 20;

  private Names() {}

  /** A remedy that offers the nearest valid name and lists the others. */
  public static String suggest(String given, Collection<String> valid) {
    return nearest(given, valid)
        .map(name -> "the nearest valid name is \"" + name + "\" (valid: " + list(valid) + ")")
        .orElse("there is none to choose from");
  }

  /** The valid name with the smallest edit distance, letter case aside. */
  public static Optional<String> nearest(String given, Collection<String> valid) {
    String folded = given.toLowerCase(Locale.ROOT);
    return valid.stream()
        .min(Comparator.comparingInt(name -> distance(folded, name.toLowerCase(Locale.ROOT))));
  }

  /** Names joined by commas, cut short when there are many. */
  public static String list(Collection<String> names) {
    String shown = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    int more = names.size() - MOST_LISTED;
    return more > 0 ? shown + " and " + more + " more" : shown;
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}

package org.megmark.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.megmark.base.Internal;

/**
 * Normalises column names and cell values, so that differences left by typing and spreadsheets do
 * not count.
 */
@Internal
public final class Spelling {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern PUNCTUATION = Pattern.compile("[ _.#-]");

  private Spelling() {}

  /** The text without outer spaces, be they non-breaking or of no width. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** What spellings of one value share: letter case, spacing and Unicode form are dropped. */
  public static String fold(String text) {
    String composed = Normalizer.normalize(trim(text), Normalizer.Form.NFKC);
    return SPACES.matcher(composed).replaceAll(" ").toLowerCase(Locale.ROOT);
  }

  /** As {@link #fold}, for a column's name: "Participant ID" and "participant_id" agree. */
  public static String foldName(String name) {
    return PUNCTUATION.matcher(fold(name)).replaceAll("");
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
  }
}

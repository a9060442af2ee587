package org.megmark.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;

/** Participant ids as tables and folder names spell them. */
@Internal
public final class Ids {
  /** The BIDS name of the id column. */
  public static final String COLUMN = "participant_id";

  /** The names that an id column may have, the likeliest first. */
  public static final List<String> COLUMNS =
      List.of(
          COLUMN,
          "participant",
          "subject_id",
          "subject",
          "subj_id",
          "sub_id",
          "sub",
          "patient_id",
          "id");

  /** The names that a column of BIDS sessions may have, the BIDS one first. */
  public static final List<String> SESSION_COLUMNS = List.of("session_id", "session");

  private static final Pattern WHOLE_NUMBER = Pattern.compile("0*(\\d+?)(\\.0+)?");

  private Ids() {}

  /** The id without outer spaces, "#" and "sub-". */
  public static String bare(String id) {
    String trimmed = Spelling.trim(id.startsWith("#") ? id.substring(1) : id);
    return trimmed.regionMatches(true, 0, "sub-", 0, 4) ? trimmed.substring(4) : trimmed;
  }

  /** What the spellings of one id share. */
  public static String key(String id) {
    return Spelling.fold(bare(id));
  }

  /**
   * For each wanted id, its position among the available ones, or -1. The exact spelling comes
   * first, then any letter case, then a number whose leading zeros a spreadsheet dropped.
   *
   * @throws InputException when an id fits several equally well
   */
  public static int[] match(List<String> wanted, List<String> available) {
    int[] found = new int[wanted.size()];
    Arrays.fill(found, -1);
    boolean[] taken = new boolean[available.size()];
    for (UnaryOperator<String> form :
        List.<UnaryOperator<String>>of(Ids::bare, Ids::key, Ids::unpadded)) {
      Map<String, List<Integer>> offers = group(available, form, i -> !taken[i]);
      group(wanted, form, i -> found[i] < 0)
          .forEach(
              (key, seekers) -> {
                List<Integer> offered = offers.get(key);
                if (offered != null) {
                  if (seekers.size() > 1 || offered.size() > 1) {
                    throw new InputException(
                        "it is unclear which of the ids "
                            + quoted(wanted, seekers)
                            + " and "
                            + quoted(available, offered)
                            + " are one person",
                        "spell each person's id the same way everywhere, and give each person one"
                            + " entry");
                  }
                  found[seekers.get(0)] = offered.get(0);
                  taken[offered.get(0)] = true;
                }
              });
    }
    return found;
  }

  /** What the spellings of one session's label share: "ses-01" and "1". */
  public static String sessionKey(String label) {
    return unpadded(Spelling.fold(label).replaceFirst("^ses-", ""));
  }

  private static String unpadded(String id) {
    Matcher number = WHOLE_NUMBER.matcher(key(id));
    return number.matches() ? number.group(1) : key(id);
  }

  private static Map<String, List<Integer>> group(
      List<String> ids, UnaryOperator<String> form, IntPredicate open) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    IntStream.range(0, ids.size())
        .filter(open)
        .forEach(
            i -> groups.computeIfAbsent(form.apply(ids.get(i)), key -> new ArrayList<>()).add(i));
    return groups;
  }

  private static String quoted(List<String> ids, List<Integer> positions) {
    return Names.list(positions.stream().map(i -> '"' + ids.get(i) + '"').toList());
  }
}

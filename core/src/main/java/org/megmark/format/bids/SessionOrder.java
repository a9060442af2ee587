package org.megmark.format.bids;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.megmark.base.InputException;

/**
 * The chronological order of one person's sessions. Their labels do not give it: "post" sorts
 * before "pre".
 */
final class SessionOrder {
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern OPENING = Pattern.compile("(pre|before|bl|base|baseline)\\d*");

  private SessionOrder() {}

  /**
   * An order for a stable sort of recordings that are sorted by label. Labels that differ only in
   * their numbers stay so, as dates may have been shifted to hide them. Others follow their days in
   * {@code scans.tsv} if all have one, and else a baseline comes first.
   */
  static Comparator<BidsName> of(BidsTree tree, List<BidsName> recordings) {
    if (recordings.stream()
            .map(name -> DIGITS.matcher(name.label("ses")).replaceAll(""))
            .distinct()
            .count()
        <= 1) {
      return Comparator.comparing(name -> name.label("ses"), BidsName.NATURAL);
    }
    Comparator<BidsName> baselineFirst =
        Comparator.comparing(name -> !OPENING.matcher(name.label("ses")).matches());
    Map<String, LocalDate> days = days(tree, recordings);
    return recordings.stream().allMatch(name -> days.containsKey(name.label("ses")))
        ? Comparator.<BidsName, LocalDate>comparing(
                name -> requireNonNull(days.get(name.label("ses"))))
            .thenComparing(baselineFirst)
        : baselineFirst;
  }

  private static Map<String, LocalDate> days(BidsTree tree, List<BidsName> recordings) {
    ScanDates dates = new ScanDates(tree);
    Map<String, LocalDate> days = new HashMap<>();
    try {
      recordings.forEach(
          name -> dates.listed(name).ifPresent(day -> days.putIfAbsent(name.label("ses"), day)));
      return days;
    } catch (InputException e) {
      // A table that cannot be read dates nothing, and is no reason to stop the study.
      return Map.of();
    }
  }
}

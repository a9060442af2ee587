package org.megmark.format.bids;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.table.Dates;
import org.megmark.table.Ids;

/**
 * The chronological order of one person's sessions. Their labels do not give it: "post" sorts
 * before "pre".
 */
@Internal
public final class SessionOrder {
  private static final Pattern OPENING =
      Pattern.compile("(pre|before|bl|base|baseline|screen|screening|initial)[a-z]?\\d*");

  /** A baseline first, and then by label with numbers by value. */
  public static final Comparator<String> BY_LABEL =
      Comparator.<String, Boolean>comparing(
              label -> !OPENING.matcher(BidsName.fold(label)).matches())
          .thenComparing(BidsName.NATURAL);

  private static final int LAST_SHIFTED_YEAR = 1925;

  private SessionOrder() {}

  /**
   * The order of a person's session labels by the dates of {@code sessions.tsv}, or else by label.
   */
  public static Comparator<String> of(Path bids, String participant, List<String> labels) {
    SessionTable table =
        SessionTable.of(bids.resolve("sub-" + Ids.bare(participant)).resolve("any"));
    return labels.stream().allMatch(label -> table.time(label).isPresent())
        ? Comparator.<String, LocalDateTime>comparing(label -> table.time(label).orElseThrow())
            .thenComparing(BY_LABEL)
        : BY_LABEL;
  }

  /** By {@code acq_time} if every session has one, and else by label. */
  static Comparator<BidsName> of(BidsTree tree, List<BidsName> recordings) {
    Comparator<BidsName> byLabel = Comparator.comparing(name -> name.label("ses"), BY_LABEL);
    long sessions = recordings.stream().map(name -> name.label("ses")).distinct().count();
    Map<String, LocalDateTime> times = sessions < 2 ? Map.of() : times(tree, recordings);
    return times.size() < sessions
        ? byLabel
        : Comparator.<BidsName, LocalDateTime>comparing(
                name -> requireNonNull(times.get(name.label("ses"))))
            .thenComparing(byLabel);
  }

  /**
   * By folded label: from {@code sessions.tsv}, else {@code scans.tsv}, else a label that is a
   * date.
   */
  static Map<String, LocalDateTime> times(BidsTree tree, List<BidsName> recordings) {
    ScanDates scans = new ScanDates(tree);
    Map<String, LocalDateTime> times = new HashMap<>();
    try {
      SessionTable table = SessionTable.of(recordings.get(0).path());
      for (BidsName name : recordings) {
        String label = name.label("ses");
        table
            .time(label)
            .or(() -> scans.time(name))
            .or(() -> Dates.parse(label))
            .ifPresent(time -> times.putIfAbsent(label, time));
      }
      return isShifted(times) ? Map.of() : times;
    } catch (InputException e) {
      // A table that cannot be read dates nothing, and is no reason to stop the study.
      return Map.of();
    }
  }

  /**
   * Dates up to 1925 were shifted to hide them, perhaps each on its own: numbered labels then know
   * better.
   */
  private static boolean isShifted(Map<String, LocalDateTime> times) {
    List<LocalDateTime> byLabel = times.keySet().stream().sorted(BY_LABEL).map(times::get).toList();
    return times.keySet().stream().map(label -> label.replaceAll("\\d+", "")).distinct().count()
            == 1
        && byLabel.stream().allMatch(time -> time.getYear() <= LAST_SHIFTED_YEAR)
        && !byLabel.equals(byLabel.stream().sorted().toList());
  }
}

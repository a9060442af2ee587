package org.megmark.table;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.megmark.base.Internal;

/** Dates as tables hold them, with or without a time of day. A time zone is ignored. */
@Internal
public final class Dates {
  private static final double SECONDS_A_YEAR = 365.25 * 86_400;
  private static final String CLOCK =
      "(?:(?:T|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)? ?([AaPp][Mm])?(?: ?(?:Z|UTC|[-+]\\d\\d(?::?\\d\\d)?))?)?";
  private static final Pattern DATE =
      Pattern.compile("(\\d{1,4})([-/. ]) ?(\\d\\d?|[A-Za-z]{3,9})\\2 ?(\\d{1,4})" + CLOCK);
  private static final Pattern COMPACT = Pattern.compile("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)$");
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final int LAST_SHORT_YEAR = 68;

  private enum Order {
    YEAR_FIRST,
    DAY_FIRST,
    MONTH_FIRST
  }

  private Dates() {}

  /** A date with the year first, such as 2020-01-31T09:00:00 or 20200131. */
  public static Optional<LocalDateTime> parse(String text) {
    return parse(text, Order.YEAR_FIRST);
  }

  /** The date as a number of years of 365.25 days, such as 2020.08. */
  public static double years(LocalDateTime date) {
    return 1970 + date.toEpochSecond(ZoneOffset.UTC) / SECONDS_A_YEAR;
  }

  /**
   * Each way to read every cell that is present as a date, in years with NaN for a missing cell.
   * There is none for a column of anything else, and two where day and month cannot be told apart.
   */
  public static List<double[]> readings(Column column) {
    List<double[]> readings = new ArrayList<>();
    for (Order order : List.of(Order.DAY_FIRST, Order.MONTH_FIRST)) {
      IntFunction<Optional<LocalDateTime>> date =
          row -> parse(column.text(row)).or(() -> parse(column.text(row), order));
      int[] present =
          IntStream.range(0, column.size()).filter(row -> !column.isMissing(row)).toArray();
      if (present.length > 0
          && Arrays.stream(present).allMatch(row -> date.apply(row).isPresent())) {
        double[] years =
            IntStream.range(0, column.size())
                .mapToDouble(row -> date.apply(row).map(Dates::years).orElse(Double.NaN))
                .toArray();
        if (readings.stream().noneMatch(known -> Arrays.equals(known, years))) {
          readings.add(years);
        }
      }
    }
    return readings;
  }

  private static Optional<LocalDateTime> parse(String text, Order order) {
    Matcher date = DATE.matcher(COMPACT.matcher(text).replaceFirst("$1-$2-$3"));
    if (!date.matches()) {
      return Optional.empty();
    }
    boolean named = Character.isLetter(date.group(3).charAt(0));
    String year = date.group(order == Order.YEAR_FIRST ? 1 : 4);
    // Whoever writes points, or the month's name in the middle, has the day first.
    boolean swapped = order == Order.MONTH_FIRST && !named && !date.group(2).equals(".");
    if (year.length() != 4 && (order == Order.YEAR_FIRST || year.length() != 2)) {
      return Optional.empty();
    }
    int middle =
        named
            ? MONTHS.indexOf(date.group(3).substring(0, 3).toLowerCase(Locale.ROOT)) + 1
            : number(date, 3);
    int outer = number(date, order == Order.YEAR_FIRST ? 4 : 1);
    int written = Integer.parseInt(year);
    int century = year.length() == 4 ? 0 : written > LAST_SHORT_YEAR ? 1900 : 2000;
    String half = date.group(8);
    int hour =
        half == null
            ? number(date, 5)
            : number(date, 5) % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    try {
      return Optional.of(
          LocalDateTime.of(
              century + written,
              swapped ? outer : middle,
              swapped ? middle : outer,
              hour,
              number(date, 6),
              number(date, 7)));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static int number(Matcher date, int group) {
    return Integer.parseInt(Objects.requireNonNullElse(date.group(group), "0"));
  }
}

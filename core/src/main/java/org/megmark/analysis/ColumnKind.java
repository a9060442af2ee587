package org.megmark.analysis;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.table.Column;
import org.megmark.table.Dates;
import org.megmark.table.Ids;
import org.megmark.table.Spelling;

/**
 * What a column of the participants table holds, of the things that confound a comparison. Its
 * values decide. Its name only settles what they leave open, as ages in months or a sex coded 0 and
 * 1 do, and rules out the measures of the disease itself.
 */
@Internal
public enum ColumnKind {
  AGE("age", "age|ages|alter|edad|età|eta|leeftijd|idade|wiek|věk|ålder|ikä|年齢|年龄"),
  SEX("sex", "sex|gender|ptgender|geschlecht|sexe|sexo|sesso|geslacht|female|male|woman|性別|性别"),
  EDUCATION(
      "education",
      "edu|educ\\w*|éducation|pteducat|yoe|school\\w*|schul\\w*|\\w*bildung\\w*|scolarit\\w*|escolaridad\\w*|opleiding|isced|degree"),
  DATE("a date", "date|datum|fecha|dob|yob|birth\\w*"),
  SITE(
      "a site, a scanner or the like",
      "site|cent(er|re|ro)|zentrum|standort|hospital|clinic|klinik|lab|institution|scanner|system|device|gerät|amplifier|manufacturer|vendor|batch|country|city");

  private static final int MOST_SITES = 12;
  private static final int MOST_CODES = 4;
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");
  private static final Pattern DISEASE_NAME =
      Pattern.compile(
          "(mmse|mms|moca|cdr|adas|npi|faq|gds|tmt|ravlt|cvlt|fcsrt|cerad|apoe|abeta|amyloid|[pt]?tau|hippo|diagnos|conver|progress|dement|cognit|sympt|medica|treat|score)\\w*"
              + "|ace|iq|dx|ab|nfl|gfap|suvr|pet|csf|centiloids?|braak|fazekas|mta|stage|stadium|severity|status|group|gruppe|subgroup|subtype|cohort|class|label|condition|outcome|event"
              + "|onset|duration|memory|recall|fluency|naming|trails?|digit|span|test|scale|rating|total|i?adl|volume|thickness|atrophy|drug|donepezil|memantine|carrier|genotype"
              + "|power|theta|alpha|weight|bmi|pulse|pressure|hand|handedness|notes?|comments?");
  private static final Pattern DISEASE_VALUE =
      Pattern.compile(
          ".*\\b(ad|[aelsp]?mci|scd|ftd|dlb|hc|cn|controls?|patients?|healthy|normal|abnormal|(non)?dement\\w*|alzheimer\\w*|(un)?impaired|mild|moderate|severe|low|high|early|late"
              + "|stable|convert\\w*|(non)?carrier|pos|neg|positive|negative|present|absent|yes|no|none|true|false|ja|nein|oui|non|left|right)\\b.*"
              + "|[ynlr+-]|[eε]?[234] ?/? ?[eε]?[234]|(a[+-])(t[+-])?(n[+-])?");
  private static final Pattern SEXES =
      Pattern.compile(
          "[fmwh]|(fe)?male|(wo)?m[ae]n|weiblich|männlich|femme|homme|mujer|hombre|[男女]性?|other");

  private final String words;
  private final Pattern names;

  ColumnKind(String words, String names) {
    this.words = words;
    this.names = Pattern.compile(names, Pattern.UNICODE_CHARACTER_CLASS);
  }

  /** For a sentence, as in "a date". */
  public String words() {
    return words;
  }

  /**
   * The columns that could confound the groups, in the table's order. Where a name tells the age or
   * the education, no other column is taken for it by its range alone.
   */
  public static Map<Column, ColumnKind> in(People people, Classes groups) {
    Map<Column, ColumnKind> named = new HashMap<>();
    List<Column> columns =
        people.traits().stream()
            .map(
                column ->
                    column.hasStrays() ? column.without(row -> !column.isNumber(row)) : column)
            .filter(column -> !Ids.SESSION_COLUMNS.contains(column.name()))
            .toList();
    columns.forEach(column -> byName(column, people).ifPresent(kind -> named.put(column, kind)));
    Set<ColumnKind> settled = Set.copyOf(named.values());
    Map<Column, ColumnKind> kinds = new LinkedHashMap<>();
    for (Column column : columns) {
      Optional.ofNullable(named.get(column))
          .or(
              () ->
                  byValues(column, groups)
                      .filter(
                          kind -> (kind != AGE && kind != EDUCATION) || !settled.contains(kind)))
          .ifPresent(kind -> kinds.put(column, kind));
    }
    return kinds;
  }

  /** Whether the column holds nothing but 0 and 1, which could be anything. */
  public static boolean isFlag(Column column) {
    return column.isNumeric()
        && Arrays.stream(Vectors.finite(column.numbers())).allMatch(v -> v == 0 || v == 1);
  }

  /** Whether the column's name says that it is of this kind. */
  public boolean isNamedIn(Column column) {
    return hasWord(column, names);
  }

  private static Optional<ColumnKind> byName(Column column, People people) {
    if (column.name().equals(people.siteColumn())) {
      return Optional.of(SITE);
    }
    return Arrays.stream(values())
        .filter(
            kind ->
                kind.isNamedIn(column)
                    && (!hasWord(column, DISEASE_NAME)
                        || (kind == AGE && hasWord(column, Pattern.compile("group|test"))))
                    && kind.allows(column))
        .findFirst();
  }

  private boolean allows(Column column) {
    int levels = Levels.of(column).names().size();
    return levels > 1
        && switch (this) {
          case AGE, EDUCATION -> column.isNumeric() || levels <= MOST_SITES;
          case SEX -> levels <= MOST_CODES;
          case DATE -> column.isNumeric() || !Dates.readings(column).isEmpty();
          case SITE -> 2 * levels <= column.size();
        };
  }

  private static Optional<ColumnKind> byValues(Column column, Classes groups) {
    if (hasWord(column, DISEASE_NAME)) {
      return Optional.empty();
    }
    if (!Dates.readings(column).isEmpty()) {
      return Optional.of(DATE);
    }
    if (column.isNumeric()) {
      return ofNumbers(column, groups);
    }
    List<String> levels = column.levels().stream().map(Spelling::fold).toList();
    if (levels.size() > 1 && levels.stream().allMatch(SEXES.asMatchPredicate())) {
      return Optional.of(SEX);
    }
    List<String> groupNames = groups.names().stream().map(Spelling::fold).toList();
    boolean clinical =
        2 * levels.stream().filter(DISEASE_VALUE.asMatchPredicate()).count() >= levels.size()
            || levels.containsAll(groupNames);
    return Optional.of(SITE)
        .filter(
            kind ->
                !clinical
                    && levels.size() > 1
                    && levels.size() <= Math.max(2, Math.min(MOST_SITES, column.size() / 3)));
  }

  /**
   * Scores overlap these ranges, but patients' seldom stay within them, or controls' reach a
   * ceiling.
   */
  private static Optional<ColumnKind> ofNumbers(Column column, Classes groups) {
    double[] values = column.numbers();
    double[] known = Vectors.finite(values);
    double[] distinct = Arrays.stream(known).distinct().sorted().toArray();
    if (distinct.length < 2) {
      return Optional.empty();
    }
    double least = distinct[0];
    double most = distinct[distinct.length - 1];
    boolean whole = Arrays.stream(distinct).allMatch(v -> v == Math.rint(v));
    DoubleSummaryStatistics medians =
        IntStream.range(0, groups.names().size())
            .mapToObj(code -> Vectors.finite(Vectors.pick(values, groups.rowsOf(code))))
            .filter(own -> own.length > 0)
            .mapToDouble(Vectors::median)
            .summaryStatistics();
    double sd = Vectors.sd(known);
    if (least >= 1900 && most <= 2100 && whole) {
      return Optional.of(DATE);
    }
    if (least >= 30
        && most <= 110
        && medians.getMin() >= 48
        && medians.getMax() <= 87
        && sd >= 2
        && sd <= 18) {
      return Optional.of(AGE);
    }
    if (whole
        && most <= MOST_CODES
        && distinct.length == most - least + 1
        && (least == 1 || (least == 0 && most == 1))) {
      return Optional.of(SITE);
    }
    boolean schooling =
        least >= 0
            && Vectors.quantile(known, 0.1) >= 4
            && most <= 28
            && medians.getMin() >= 7
            && medians.getMax() <= 19
            && sd >= 1.5
            && Arrays.stream(distinct).allMatch(v -> 2 * v == Math.rint(2 * v));
    return Optional.of(EDUCATION).filter(kind -> schooling);
  }

  private static boolean hasWord(Column column, Pattern words) {
    return Stream.concat(WORD_BREAK.splitAsStream(column.name()), Stream.of(column.name()))
        .map(Spelling::fold)
        .anyMatch(words.asMatchPredicate());
  }
}

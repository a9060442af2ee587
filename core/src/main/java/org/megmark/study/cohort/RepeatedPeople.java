package org.megmark.study.cohort;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.recipe.ArraySpec;
import org.megmark.stats.Classes;
import org.megmark.stats.NearDuplicates;
import org.megmark.table.Column;
import org.megmark.table.Dates;
import org.megmark.table.Ids;
import org.megmark.table.Spelling;

/**
 * Signs that rows which count as different people are one person's: their ids, a column, or their
 * features.
 */
final class RepeatedPeople {
  private static final Pattern VISIT =
      Pattern.compile(
          "(?i)(.*\\d.*?|.+?(?=[-_. ]))[-_. ]?(?:(?:ses|session|visit|vis|v|mr|tp|t|run|scan|wave|m|month|y|year)[-_. ]?\\d{1,3}|ses-[a-z0-9]+|bl|baseline|follow-?up\\d*|fu\\d*|pre|post|test|retest|screening)");
  private static final Pattern SUFFIX =
      Pattern.compile("(?i)(.*\\d)(?:[-_. /][a-z0-9]{1,10}|[a-z])");
  private static final Pattern PERSON =
      Pattern.compile(
          "(subj|person|patient|particip|individual|proband|mrn|ptid|rid|pid).*|who|id");
  private static final int MOST_VISITS = 12;
  private static final int FEWEST_PEOPLE = 5;

  /** Bounds on the search among features, whose time grows with the square of the rows. */
  private static final int MOST_ROWS = 3000;

  private static final int MOST_FEATURES = 300;

  private RepeatedPeople() {}

  /** A caution from the participants table, unless the study names its {@code person}. */
  static Optional<Caution> inTable(People rows) {
    if (rows.roles().person() != null) {
      return Optional.empty();
    }
    People people = rows.oneRowEach();
    for (Column column : people.traits()) {
      List<List<Integer>> sets = shared(people, column::text);
      boolean named = PERSON.matcher(Spelling.foldName(column.name())).matches();
      boolean idLike =
          !column.hasStrays()
              && !column.isNumeric()
              && Dates.readings(column).isEmpty()
              && column.levels().stream().allMatch(level -> level.matches("\\p{L}.*\\d.*"));
      if ((named || idLike)
          && !sets.isEmpty()
          && 5 * column.levels().size() >= people.size()
          && column.levels().size() >= FEWEST_PEOPLE
          && isWithinGroups(people, sets)
          && (named || sets.size() >= 2 * FEWEST_PEOPLE)) {
        return Optional.of(
            caution(people, sets, "share their " + column.name())
                .withRemedy(
                    "if they are one person's, set person = \"" + column.name() + "\" under [data]")
                .aboutColumn(column.name()));
      }
    }
    List<List<Integer>> visits = shared(people, row -> stem(VISIT, people.ids().get(row)));
    if (!visits.isEmpty()
        && areVisits(people, visits)
        && visits.stream().allMatch(set -> set.size() <= MOST_VISITS)) {
      return Optional.of(caution(people, visits, "have ids that differ only in a visit's label"));
    }
    List<List<Integer>> suffixed = shared(people, row -> stem(SUFFIX, people.ids().get(row)));
    return Optional.of(suffixed)
        .filter(
            sets ->
                sets.size() >= FEWEST_PEOPLE
                    && areVisits(people, sets)
                    && isWithinGroups(people, sets))
        .map(sets -> caution(people, sets, "have ids that differ only in their ending"));
  }

  /** A caution from the first feature set that shows it. */
  static Optional<Caution> inFeatures(Cohort cohort) {
    People people = cohort.people().oneRowEach();
    if (people.roles().person() != null || people.size() > MOST_ROWS) {
      return Optional.empty();
    }
    for (FeatureSet set : cohort.features().values()) {
      Cohort having = new Cohort(people.having(set::has), cohort.features());
      ArraySpec array =
          set.outline().specs().stream()
              .filter(spec -> spec.kind() != ArraySpec.Kind.AUXILIARY)
              .findFirst()
              .orElseThrow();
      double[][] rows =
          Parallel.map(
                  having.people().size(),
                  row ->
                      sample(
                          set.read(having.people().ids().get(row), array.name()).values(), array))
              .toArray(double[][]::new);
      List<List<Integer>> pairs =
          NearDuplicates.among(rows).entrySet().stream()
              .map(pair -> Stream.of(pair.getKey(), pair.getValue()).sorted().toList())
              .distinct()
              .toList();
      if (!pairs.isEmpty()) {
        return Optional.of(
            caution(having.people(), pairs, "are nearly equal in " + set.outline().name())
                .inFeatures(set.outline().name()));
      }
    }
    return Optional.empty();
  }

  private static double[] sample(double[] values, ArraySpec array) {
    int count = Math.min(values.length, MOST_FEATURES);
    return IntStream.range(0, count)
        .mapToDouble(k -> values[(int) ((long) k * values.length / count)])
        .map(value -> array.kind() == ArraySpec.Kind.POSITIVE ? Math.log(value) : value)
        .toArray();
  }

  private static String stem(Pattern pattern, String id) {
    Matcher parts = pattern.matcher(id);
    return Ids.key(parts.matches() ? parts.group(1) : id);
  }

  /** The sets of two or more rows with one key, which is not empty. */
  private static List<List<Integer>> shared(People people, IntFunction<String> key) {
    Map<String, List<Integer>> sets =
        Grouping.by(Indices.map(people.size(), row -> row), key::apply);
    sets.remove("");
    return sets.values().stream().filter(set -> set.size() > 1).toList();
  }

  /** Few rows to a stem, and many stems: the other way round, the stem is a site's. */
  private static boolean areVisits(People people, List<List<Integer>> sets) {
    int rows = sets.stream().mapToInt(List::size).sum();
    int stems = people.size() - rows + sets.size();
    return rows <= Math.min(stems, MOST_VISITS / 2) * sets.size();
  }

  /** Matched pairs share a key too, but not their group. */
  private static boolean isWithinGroups(People people, List<List<Integer>> sets) {
    return !(people.outcome() instanceof Classes groups)
        || 5
                * sets.stream()
                    .filter(set -> set.stream().map(groups::nameOf).distinct().count() == 1)
                    .count()
            >= 4L * sets.size();
  }

  private static Caution caution(People people, List<List<Integer>> sets, String sign) {
    List<String> ids =
        sets.stream().flatMap(List::stream).distinct().sorted().map(people.ids()::get).toList();
    String message =
        Text.format(
            "%d rows may be repeat visits: some, such as %s, %s. Counted as different people, they make every test and prediction look better than it is",
            ids.size(),
            Text.and(sets.get(0).stream().limit(2).map(people.ids()::get).toList()),
            sign);
    return Caution.serious("repeated-people", message)
        .withRemedy("add a column that a person's rows share, and set person under [data] to it")
        .aboutPeople(ids);
  }
}

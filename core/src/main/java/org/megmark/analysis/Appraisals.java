package org.megmark.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.learn.appraisal.Appraisal;
import org.megmark.learn.appraisal.Appraiser;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;

/**
 * Appraises a model's probabilities in a cohort, and apart in its subgroups: by sex, by age about
 * its median, and by site.
 */
@Internal
public final class Appraisals {
  private Appraisals() {}

  /**
   * Everything that is reported of these people's probabilities, with those of a baseline of these
   * columns if there is one.
   */
  public static Appraisal of(
      People people, Appraiser all, List<String> columns, @Nullable Predictions baseline) {
    return new Appraisal(
        all.accuracy(),
        all.calibration(),
        all.netBenefit(baseline),
        Grouping.values(
            subgroups(people), parts -> Grouping.values(parts, rows -> all.pick(rows).accuracy())),
        baseline == null ? null : all.gain(columns, baseline));
  }

  /** The column of sites that the study names, or else the one called so. */
  public static Optional<Column> site(People people) {
    return people.table().find(Objects.requireNonNullElse(people.siteColumn(), "site"));
  }

  /** The rows by column and value. A column that does not divide the people is left out. */
  private static Map<String, Map<String, int[]>> subgroups(People people) {
    Map<String, Map<String, int[]>> groups = new LinkedHashMap<>();
    Stream.of("sex", "gender")
        .flatMap(name -> people.table().find(name).stream())
        .findFirst()
        .ifPresent(sex -> groups.put(sex.name(), byLevel(sex)));
    Optional.ofNullable(people.roles().age())
        .map(people.table()::column)
        .ifPresent(age -> groups.put(age.name(), byMedian(age)));
    site(people).ifPresent(site -> groups.put(site.name(), byLevel(site)));
    groups.values().forEach(parts -> parts.values().removeIf(rows -> rows.length == 0));
    groups.values().removeIf(parts -> parts.size() < 2);
    return groups;
  }

  private static Map<String, int[]> byLevel(Column column) {
    Levels levels = Levels.of(column);
    return Grouping.zip(
        levels.names(), k -> Indices.where(column.size(), row -> levels.codes()[row] == k));
  }

  private static Map<String, int[]> byMedian(Column column) {
    double[] ages =
        Vectors.of(column.size(), row -> column.isNumber(row) ? column.number(row) : Double.NaN);
    double cut = Math.rint(Vectors.median(Vectors.finite(ages)));
    return Grouping.zip(
        List.of("under " + Text.number(cut), Text.number(cut) + " and over"),
        k -> Indices.where(ages.length, row -> k == 0 ? ages[row] < cut : ages[row] >= cut));
  }
}

package org.megmark.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.learn.Folds;
import org.megmark.learn.Metrics;
import org.megmark.table.Column;

/**
 * What every prediction analysis must know of its people: are they enough, and are they matched?
 */
@Internal
public final class Predictability {
  private static final double ALPHA = 0.05;

  /** Two people of a class must be left to train on when a fold is held out. */
  private static final int SMALLEST_CLASS = 4;

  private Predictability() {}

  /** Refuses a class that cannot give each fold a person and leave enough to train on. */
  public static void requireFolds(People people, int folds) {
    People.Groups groups = people.requireGroups();
    int cases = Folds.count(groups.isCase());
    int smaller = Math.min(cases, people.size() - cases);
    if (smaller < Math.max(folds, SMALLEST_CLASS)) {
      throw new SettingException(
          "folds",
          Text.format(
              "the group \"%s\" has %s, too few for %d folds",
              groups.name(smaller == cases), Text.count(smaller, "person", "people"), folds),
          smaller < SMALLEST_CLASS
              ? "prediction needs at least " + SMALLEST_CLASS + " people in each group"
              : "set folds to " + smaller + " or fewer");
    }
  }

  /** The size of the smaller class. */
  public static int smallerClass(People people) {
    int cases = Folds.count(people.requireGroups().isCase());
    return Math.min(cases, people.size() - cases);
  }

  /**
   * Warnings where the site, or a column called "age", differs between the groups at p &lt; 0.05.
   * Without {@code data.site}, a column called "site" is taken.
   */
  public static List<String> confounds(People people) {
    boolean[] isCase = people.requireGroups().isCase();
    List<String> warnings = new ArrayList<>();
    people
        .table()
        .find(Objects.requireNonNullElse(people.siteColumn(), "site"))
        .flatMap(site -> site(site, isCase))
        .ifPresent(warnings::add);
    people.table().find("age").flatMap(age -> age(age, isCase)).ifPresent(warnings::add);
    return warnings;
  }

  private static Optional<String> site(Column column, boolean[] isCase) {
    Levels levels =
        Levels.of(
            Column.of(
                column.name(), IntStream.range(0, column.size()).mapToObj(column::text).toList()));
    int[] codes = levels.codes();
    long[][] counts = new long[2][levels.names().size()];
    IntStream.range(0, codes.length)
        .filter(i -> codes[i] >= 0)
        .forEach(i -> counts[isCase[i] ? 1 : 0][codes[i]]++);
    if (counts[0].length < 2
        || Arrays.stream(counts).anyMatch(row -> Arrays.stream(row).sum() == 0)) {
      return Optional.empty();
    }
    double p = ChiSquareTest.withDefaults().test(counts).getPValue();
    double[] shares =
        Arrays.stream(codes)
            .mapToDouble(
                s -> s < 0 ? Double.NaN : (double) counts[1][s] / (counts[0][s] + counts[1][s]))
            .toArray();
    return warning(
        "Site",
        Metrics.auc(shares, isCase),
        p,
        "where people were recorded",
        "Compare with site as an input, harmonize = true or validation = \"site\".");
  }

  private static Optional<String> age(Column column, boolean[] isCase) {
    // The analysis may not use this column, so a cell such as "85+" must not stop it.
    double[] ages =
        IntStream.range(0, column.size())
            .mapToDouble(row -> column.isNumber(row) ? column.number(row) : Double.NaN)
            .toArray();
    double[] cases =
        IntStream.range(0, ages.length)
            .filter(i -> isCase[i])
            .mapToDouble(i -> ages[i])
            .filter(Double::isFinite)
            .toArray();
    double[] controls =
        IntStream.range(0, ages.length)
            .filter(i -> !isCase[i])
            .mapToDouble(i -> ages[i])
            .filter(Double::isFinite)
            .toArray();
    if (cases.length == 0 || controls.length == 0) {
      return Optional.empty();
    }
    double auc = Metrics.auc(ages, isCase);
    double p = MannWhitneyUTest.withDefaults().test(cases, controls).getPValue();
    return warning(
        "Age", Math.max(auc, 1 - auc), p, "age", "Judge the other inputs by what they add to age.");
  }

  private static Optional<String> warning(
      String what, double auc, double p, String cause, String advice) {
    return p < ALPHA
        ? Optional.of(
            Text.format(
                "%s alone predicts the outcome (in-sample AUC %.2f, %s), so a model may be learning"
                    + " %s rather than disease. %s",
                what, auc, Text.pEquals(p), cause, advice))
        : Optional.empty();
  }
}

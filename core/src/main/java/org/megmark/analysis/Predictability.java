package org.megmark.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.learn.validation.Metrics;
import org.megmark.stats.Classes;
import org.megmark.stats.Contingency;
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
    Classes classes = people.classes();
    int smaller = smallerClass(people);
    if (smaller < Math.max(folds, SMALLEST_CLASS)) {
      throw new SettingException(
          "folds",
          Text.format(
              "the group \"%s\" has %s, too few for %d folds",
              classes.name(smaller == classes.cases()),
              Text.count(smaller, "person", "people"),
              folds),
          smaller < SMALLEST_CLASS
              ? "prediction needs at least " + SMALLEST_CLASS + " people in each group"
              : "set folds to " + smaller + " or fewer");
    }
  }

  /** The size of the smaller class. */
  public static int smallerClass(People people) {
    int cases = people.classes().cases();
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
        .flatMap(site -> site(site, people.requireGroups()))
        .ifPresent(warnings::add);
    people.table().find("age").flatMap(age -> age(age, isCase)).ifPresent(warnings::add);
    return warnings;
  }

  /**
   * A warning where the people who lack an input are unevenly spread over the groups, by Fisher's
   * test at p &lt; 0.05.
   */
  public static Optional<String> unevenGaps(People people, String input, IntPredicate lacks) {
    People.Groups groups = people.requireGroups();
    int[][] counts =
        TwoGroups.crossTable(
            groups,
            new Levels(
                List.of("lacks", "has"),
                IntStream.range(0, people.size()).map(i -> lacks.test(i) ? 0 : 1).toArray()));
    return Contingency.test(counts)
        .filter(test -> test.pExact() < ALPHA)
        .map(
            test ->
                Text.format(
                    "%s is missing in %d of %d cases and %d of %d controls (%s). Leaving them out"
                        + " may bias the sample, and filling it in lets a model learn who was not"
                        + " measured.",
                    input,
                    counts[0][0],
                    TwoGroups.count(groups, true),
                    counts[1][0],
                    TwoGroups.count(groups, false),
                    Text.pEquals(test.pExact())));
  }

  private static Optional<String> site(Column column, People.Groups groups) {
    Levels levels = Levels.of(column);
    int[][] counts = TwoGroups.crossTable(groups, levels);
    double[] shares =
        Arrays.stream(levels.codes())
            .mapToDouble(
                s -> s < 0 ? Double.NaN : (double) counts[0][s] / (counts[0][s] + counts[1][s]))
            .toArray();
    return warning(
        "Site",
        Metrics.auc(shares, groups.isCase()),
        Contingency.test(counts).map(Contingency::p).orElse(1.0),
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

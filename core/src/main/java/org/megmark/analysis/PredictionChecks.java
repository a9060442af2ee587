package org.megmark.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.Contingency;
import org.megmark.table.Column;

/**
 * Checks of a cohort before prediction: class sizes against the folds, confounding by site or age,
 * and missing values that depend on the class.
 */
@Internal
public final class PredictionChecks {

  /** Two people of a class must be left to train on when a fold is held out. */
  private static final int SMALLEST_CLASS = 4;

  private PredictionChecks() {}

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
    return Math.min(people.classes().cases(), people.classes().controls());
  }

  /**
   * Cautions where the site, or a column called "age", differs between the groups at p &lt; 0.05.
   * Without {@code data.site}, a column called "site" is taken.
   */
  public static List<Caution> confounds(People people) {
    Optional<Column> site =
        people.table().find(Objects.requireNonNullElse(people.roles().site(), "site"));
    Optional<Column> age = Optional.ofNullable(people.roles().age()).map(people.table()::column);
    return Stream.of(
            site.flatMap(column -> site(column, people.classes())),
            age.flatMap(column -> age(column, people.classes())))
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * A caution where the people who lack an input are unevenly spread over the groups, by Fisher's
   * test at p &lt; 0.05.
   */
  public static Optional<Caution> unevenMissing(People people, String input, IntPredicate lacks) {
    int[][] counts = TwoGroups.crossTable(people.classes(), lacks);
    double p = Contingency.test(counts).map(Contingency::pExact).orElse(1.0);
    String message =
        Text.format(
            "%s is missing in %d of %d cases and %d of %d controls (%s). Leaving them out"
                + " may bias the sample, and filling it in lets a model learn who was not"
                + " measured.",
            input,
            counts[0][0],
            people.classes().cases(),
            counts[1][0],
            people.classes().controls(),
            Text.pEquals(p));
    return TwoGroups.imbalance("uneven-missing", p, message)
        .map(c -> c.aboutPeople(people.idsWhere(lacks)));
  }

  private static Optional<Caution> site(Column column, Classes classes) {
    Levels levels = Levels.of(column);
    int[][] counts = TwoGroups.crossTable(classes, levels);
    double[] shares =
        Arrays.stream(levels.codes())
            .mapToDouble(
                s -> s < 0 ? Double.NaN : (double) counts[0][s] / (counts[0][s] + counts[1][s]))
            .toArray();
    double p = Contingency.test(counts).map(Contingency::p).orElse(1.0);
    String remedy = "Compare with site as an input, harmonize = true or validation = \"site\".";
    return confound("Site", Metrics.auc(shares, classes.isCase()), p, "where people were recorded")
        .map(caution -> caution.withRemedy(remedy).aboutColumn(column.name()));
  }

  private static Optional<Caution> age(Column column, Classes classes) {
    // The analysis may not use this column, so a cell such as "85+" must not stop it.
    double[] ages =
        Vectors.of(column.size(), row -> column.isNumber(row) ? column.number(row) : Double.NaN);
    double[] cases = Metrics.sorted(ages, classes.isCase(), true);
    double[] controls = Metrics.sorted(ages, classes.isCase(), false);
    if (cases.length == 0 || controls.length == 0) {
      return Optional.empty();
    }
    double auc = Metrics.auc(ages, classes.isCase());
    double p = MannWhitneyUTest.withDefaults().test(cases, controls).getPValue();
    String remedy = "Judge the other inputs by what they add to age.";
    return confound("Age", Math.max(auc, 1 - auc), p, "age")
        .map(caution -> caution.withRemedy(remedy).aboutColumn(column.name()));
  }

  private static Optional<Caution> confound(String what, double auc, double p, String cause) {
    return TwoGroups.imbalance(
        "confound",
        p,
        Text.format(
            "%s alone predicts the outcome (in-sample AUC %.2f, %s), so a model may be learning"
                + " %s rather than disease.",
            what, auc, Text.pEquals(p), cause));
  }
}

package org.megmark.analysis;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.stats.Classes;
import org.megmark.stats.Contingency;

/**
 * Checks of a cohort before prediction: class sizes against the folds, and missing values that
 * depend on the class.
 */
@Internal
public final class PredictionChecks {

  /** Two people of a class must be left to train on when a fold is held out. */
  private static final int SMALLEST_CLASS = 4;

  private PredictionChecks() {}

  /** Refuses a class that cannot give each fold a person and leave enough to train on. */
  public static void requireFolds(People people, int folds) {
    Classes classes = people.oneRowEach().classes();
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

  /** The number of people in the smaller class. */
  public static int smallerClass(People people) {
    Classes classes = people.oneRowEach().classes();
    return Math.min(classes.cases(), classes.controls());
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
}

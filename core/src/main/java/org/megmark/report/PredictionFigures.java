package org.megmark.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.analysis.Chance;
import org.megmark.analysis.People;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.report.page.Chart;
import org.megmark.report.page.Section;
import org.megmark.stats.resampling.Observations;

/** The figures and phrases that the sections on prediction share. */
@Internal
public final class PredictionFigures {

  private static final int ROC_STEPS = 200;
  private static final int MOST_BINS = 8;
  private static final int PEOPLE_PER_BIN = 10;
  private static final double[] UNIT = {0, 1};

  private PredictionFigures() {}

  /** Empty axes for ROC curves, with the diagonal of chance. */
  public static Chart rocAxes() {
    return Chart.of("1 − specificity", "Sensitivity")
        .xRange(0, 1)
        .yRange(0, 1)
        .height(380)
        .guide("", UNIT, UNIT);
  }

  /** Adds the mean of the ROC curves of all repeats, taken at each false-positive rate. */
  public static void addRoc(Chart chart, String name, Predictions... predictions) {
    List<double[][]> curves = Arrays.stream(predictions).flatMap(Predictions::rocCurves).toList();
    double[] rates =
        IntStream.rangeClosed(-1, ROC_STEPS)
            .mapToDouble(k -> Math.max(0, k) / (double) ROC_STEPS)
            .toArray();
    double[] mean = new double[rates.length];
    for (double[][] roc : curves) {
      int at = 0;
      for (int k = 1; k < rates.length; k++) {
        while (at + 1 < roc[0].length && roc[0][at + 1] <= rates[k] + 1e-12) {
          at++;
        }
        double rise =
            at + 1 < roc[0].length
                ? (roc[1][at + 1] - roc[1][at]) / (roc[0][at + 1] - roc[0][at])
                : 0;
        mean[k] += (roc[1][at] + rise * (rates[k] - roc[0][at])) / curves.size();
      }
    }
    chart.line(name, rates, mean);
  }

  /** Held-out probabilities in equally full bins against the share of cases. */
  public static void calibration(
      Section section, String what, Predictions held, Observations observations) {
    boolean[] isCase = held.classes().isCase();
    int n = isCase.length;
    double[] pooled = FeatureRows.join(List.of(held.scores()));
    int[] order =
        IntStream.range(0, pooled.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> pooled[k]))
            .mapToInt(k -> k)
            .toArray();
    int bins = Math.max(2, Math.min(MOST_BINS, observations.people() / PEOPLE_PER_BIN));
    double[][] points = new double[4][bins];
    for (int b = 0; b < bins; b++) {
      int[] members =
          Arrays.copyOfRange(order, b * order.length / bins, (b + 1) * order.length / bins);
      double share =
          Arrays.stream(members).filter(k -> isCase[k % n]).count() / (double) members.length;
      // The interval counts people, and not their visits or repeats.
      double[] ends = Metrics.wilson(share, (double) observations.people() / bins);
      points[0][b] = Vectors.mean(Vectors.pick(pooled, members));
      points[1][b] = share;
      points[2][b] = ends[0];
      points[3][b] = ends[1];
    }
    section.figure(
        "Calibration of "
            + what
            + " in held-out people, in "
            + bins
            + " equally full bins with 95% intervals. Probabilities that can be taken at face value"
            + " lie on the diagonal.",
        Chart.of("Predicted probability", "Share who are cases")
            .xRange(0, 1)
            .yRange(0, 1)
            .height(380)
            .guide("", UNIT, UNIT)
            .whiskers("", points[0], points[2], points[3])
            .points("", points[0], points[1], List.of()));
  }

  /** A row for each label, from its estimate and the two ends of its interval. */
  public static Chart intervals(String title, Map<String, double[]> rows) {
    double[][] columns = Dense.transpose(rows.values().toArray(double[][]::new));
    return Chart.intervals(title, List.copyOf(rows.keySet()), columns[0], columns[1], columns[2]);
  }

  /** An estimate followed by its interval, for {@link #intervals}. */
  public static double[] row(double estimate, double[] interval) {
    return new double[] {estimate, interval[0], interval[1]};
  }

  /** "0.72 to 0.91". */
  public static String range(double[] interval, int decimals) {
    return Text.fixed(interval[0], decimals) + " to " + Text.fixed(interval[1], decimals);
  }

  /** "0.83 (0.72 to 0.91)". */
  public static String estimate(double value, double[] interval, int decimals) {
    return Double.isNaN(value)
        ? "n/a"
        : Text.fixed(value, decimals) + " (" + range(interval, decimals) + ")";
  }

  /** "tells Group A from Group C", unless the interval of the accuracy includes chance. */
  public static String tells(People people, double[] interval) {
    return Chance.isWithin(interval)
        ? "is not shown to tell " + task(people) + ","
        : "tells " + task(people);
  }

  /** "95% interval 0.48 to 0.71, which includes chance". */
  public static String interval(String range, double[] interval) {
    return "95% interval " + range + (Chance.isWithin(interval) ? ", which includes chance" : "");
  }

  /** "71.4%". */
  public static String percent(double share) {
    return Double.isNaN(share) ? "n/a" : Text.fixed(100 * share, 1) + "%";
  }

  /** "Group A from Group C". */
  public static String task(People people) {
    return cases(people) + " from " + GroupNames.of(people.classes(), false);
  }

  /** "Group A". */
  public static String cases(People people) {
    return GroupNames.of(people.classes(), true);
  }

  /** A difference of two shares, with its interval, in percentage points. */
  public static String points(double difference, double[] interval) {
    return estimate(100 * difference, Vectors.scale(interval, 100), 1);
  }
}

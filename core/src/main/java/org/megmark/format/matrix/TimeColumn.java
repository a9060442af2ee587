package org.megmark.format.matrix;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;

/**
 * The column or row of a plain matrix that counts time or samples.
 *
 * @param rateHz NaN if it only counts samples
 * @param sure whether its heading or its steps leave no doubt about its unit
 * @param gaps the samples that do not follow the one before them
 */
record TimeColumn(double rateHz, boolean sure, int[] gaps) {
  /** Headings of time, and of a count of samples. */
  static final Pattern HEADING =
      Pattern.compile(
          "(?i)(t|times?|time[ _]?stamps?|zeit|temps|tiempo|tempo|latency|s|secs?|seconds|ms)([ _/:(\\[].*)?|row|index|samples?([ _]?(index|number|no\\.?))?|unnamed: 0");

  private static final Pattern MILLISECONDS =
      Pattern.compile("(?i)(.*\\W|.*_|)(ms|msec|milliseconds)\\W?");
  private static final Pattern SECONDS = Pattern.compile("(?i)(.*\\W|.*_|)(s|secs?|seconds)\\W?");

  /** Rounded time stamps differ by up to two usual steps. */
  private static final double LONGEST_STEP = 2.5;

  /** Whether values rise as evenly as no signal does, but for a few jumps. */
  static boolean isRamp(double[] values) {
    double[] steps = steps(values);
    double usual = usual(steps);
    return steps.length >= 7
        && values[values.length - 1] > values[0]
        && Arrays.stream(steps)
                .filter(step -> step > 0.45 * usual && step < LONGEST_STEP * usual)
                .count()
            >= 0.99 * steps.length;
  }

  /**
   * Without a unit in the heading, steps below 0.1 are seconds, 1 is a sample and others are ms.
   */
  static TimeColumn of(double[] values, String heading) {
    double[] steps = steps(values);
    double usual = usual(steps);
    int[] gaps =
        Arrays.stream(
                Indices.where(steps.length, i -> steps[i] < 0 || steps[i] > LONGEST_STEP * usual))
            .map(i -> i + 1)
            .toArray();
    double[] even =
        Arrays.stream(steps).filter(step -> step >= 0 && step <= LONGEST_STEP * usual).toArray();
    double step = even.length == 0 ? Double.NaN : Vectors.mean(even);
    boolean milliseconds = MILLISECONDS.matcher(heading).matches();
    boolean seconds = SECONDS.matcher(heading).matches() || (!milliseconds && step < 0.1);
    double rateHz =
        seconds ? 1 / step : milliseconds || (step != 1 && step < 100) ? 1000 / step : Double.NaN;
    // The first and the last stamp are rounded, by half a step at most.
    boolean whole =
        Math.abs(Math.rint(rateHz) / rateHz - 1)
            < Math.min(0.005, 0.5 * (gaps.length + 1) / even.length);
    boolean exact =
        Arrays.stream(even).allMatch(one -> Math.abs(one / step - 1) < 1e-6)
            && Math.abs(Math.rint(rateHz) / rateHz - 1) > 1e-6;
    return new TimeColumn(
        whole && !exact ? Math.rint(rateHz) : rateHz, seconds || milliseconds, gaps);
  }

  private static double[] steps(double[] values) {
    return Vectors.of(values.length - 1, i -> values[i + 1] - values[i]);
  }

  private static double usual(double[] steps) {
    double[] rising = Arrays.stream(steps).filter(step -> step > 0).toArray();
    return rising.length == 0 ? Double.NaN : Vectors.median(rising);
  }
}

package org.megmark.table;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.megmark.base.Internal;

/** The numbers, such as 999, 9 and -4, that clinical databases store for a missing value. */
@Internal
public final class Codes {
  private static final Pattern CODE =
      Pattern.compile("-[1-9]|-?(9+|7{2,}|8{2,}|6{3,}|9+[5-8]|9{2,}\\.9+|8{2,}\\.8+)|-4\\.4");
  private static final int FEWEST_OTHERS = 4;

  /**
   * In standard deviations, how far from the mean a code lies that occurs once, and several times.
   */
  private static final double LONE_SD = 4;

  private static final double REPEATED_SD = 3;

  private Codes() {}

  /**
   * The values that are spelled like a code and stand apart from the rest, rising. NaN is ignored.
   */
  public static double[] among(double[] values) {
    double[] suspects = Arrays.stream(values).filter(Codes::isSpelledSo).sorted().toArray();
    double[] rest =
        Arrays.stream(values)
            .filter(v -> !Double.isNaN(v) && Arrays.binarySearch(suspects, v) < 0)
            .sorted()
            .toArray();
    if (suspects.length == 0 || rest.length < FEWEST_OTHERS || rest[0] == rest[rest.length - 1]) {
      return new double[0];
    }
    double mean = Arrays.stream(rest).average().orElseThrow();
    double sd =
        Math.sqrt(Arrays.stream(rest).map(v -> (v - mean) * (v - mean)).sum() / (rest.length - 1));
    // A scale that runs on below 0, as a change does, has other small values beside -1, or -1
    // often.
    long minusOnes = Arrays.stream(suspects).filter(v -> v == -1).count();
    boolean signed =
        rest[0] < 0
            || (rest[0] <= 1
                && minusOnes > 0
                && (Arrays.stream(suspects).anyMatch(v -> v < -1 && v > -7)
                    || 4 * minusOnes > values.length));
    return Arrays.stream(suspects)
        .distinct()
        .filter(
            code -> {
              double gap = Math.max(rest[0] - code, code - rest[rest.length - 1]);
              boolean repeated = Arrays.stream(suspects).filter(v -> v == code).count() > 1;
              boolean adjoins =
                  signed && code > -9 && code < 0 && Arrays.binarySearch(suspects, code + 1) >= 0;
              // Scores have long tails, in which a 9 is common: at the low end, or alone at the
              // high one.
              double clear =
                  code > 0 && (code < rest[0] || (code < 10 && !repeated)) ? LONE_SD * sd : sd;
              return (code < 0 && !signed)
                  || (!adjoins
                      && gap > Math.max(1, clear)
                      && Math.abs(code - mean) > (repeated ? REPEATED_SD : LONE_SD) * sd);
            })
        .toArray();
  }

  /**
   * Whether one new value is a code, beside a cohort's values.
   *
   * @param least NaN where it is not known, as may be {@code most}
   */
  public static boolean isApart(double value, double mean, double sd, double least, double most) {
    boolean negative = value < 0 && (Double.isNaN(least) ? mean > 1.5 * sd : least >= 0);
    return isSpelledSo(value)
        && !(value >= least && value <= most)
        && (negative || Math.abs(value - mean) > LONE_SD * sd);
  }

  public static String spelled(double value) {
    return value == Math.rint(value) ? Long.toString((long) value) : Double.toString(value);
  }

  private static boolean isSpelledSo(double value) {
    return Math.abs(100 * value - Math.rint(100 * value)) < 1e-6
        && CODE.matcher(spelled(value)).matches();
  }
}

package org.megmark.numeric;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.descriptive.Quantile;
import org.megmark.base.Internal;

/** Arithmetic and summaries of plain arrays. A summary of too few values is NaN. */
@Internal
public final class Vectors {
  private Vectors() {}

  /** The vector of these entries, which are computed in order. */
  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] vector = new double[length];
    Arrays.setAll(vector, entry);
    return vector;
  }

  /** One entry for each item, in order. */
  public static <T> double[] of(Collection<T> items, ToDoubleFunction<T> entry) {
    return items.stream().mapToDouble(entry).toArray();
  }

  /** A vector whose entries are all the same. */
  public static double[] constant(int length, double value) {
    return of(length, i -> value);
  }

  public static double dot(double[] a, double[] b) {
    if (a.length != b.length) {
      throw new IllegalArgumentException("lengths " + a.length + " and " + b.length + " differ");
    }
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** A scaled copy. */
  public static double[] scale(double[] a, double factor) {
    double[] scaled = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      scaled[i] = a[i] * factor;
    }
    return scaled;
  }

  /** Adds {@code factor} times x to the target. */
  public static void addTo(double[] target, double factor, double[] x) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * x[i];
    }
  }

  /** The differences a - b, entry by entry. */
  public static double[] minus(double[] a, double[] b) {
    return of(a.length, i -> a[i] - b[i]);
  }

  /** The values at the given positions. */
  public static double[] pick(double[] a, int[] positions) {
    return Arrays.stream(positions).mapToDouble(i -> a[i]).toArray();
  }

  /** So many equal steps from the least finite value to the greatest, both included. */
  public static double[] grid(double[] over, int steps) {
    var range = Arrays.stream(finite(over)).summaryStatistics();
    return of(steps + 1, i -> range.getMin() + (range.getMax() - range.getMin()) * i / steps);
  }

  /** The entries that are neither NaN nor infinite. */
  public static double[] finite(double[] a) {
    return Arrays.stream(a).filter(Double::isFinite).toArray();
  }

  public static double sum(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += value;
    }
    return sum;
  }

  public static double mean(double[] a) {
    return sum(a) / a.length;
  }

  /** The mean of the finite entries. */
  public static double finiteMean(double[] a) {
    return Arrays.stream(a).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** A copy less its mean. */
  public static double[] centered(double[] a) {
    double mean = mean(a);
    double[] centered = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      centered[i] = a[i] - mean;
    }
    return centered;
  }

  /**
   * Takes the least-squares line out of two or more values, in place. Constant ones become exactly
   * zero.
   */
  public static void detrend(double[] a) {
    double first = a[0];
    double middle = (a.length - 1) / 2.0;
    double sum = 0;
    double moment = 0;
    // A counter in floating point spares the loops a conversion.
    double time = -middle;
    for (double value : a) {
      sum += value - first;
      moment += time++ * (value - first);
    }
    double mean = sum / a.length;
    double slope = 12 * moment / a.length / ((double) a.length * a.length - 1);
    time = -middle;
    for (int i = 0; i < a.length; i++) {
      a[i] = a[i] - first - mean - slope * time++;
    }
  }

  /** The sample variance, over n - 1. */
  public static double variance(double[] a) {
    double[] centered = centered(a);
    return a.length < 2 ? Double.NaN : dot(centered, centered) / (a.length - 1);
  }

  /** The sample standard deviation. */
  public static double sd(double[] a) {
    return Math.sqrt(variance(a));
  }

  /** Pearson's r; NaN when either is constant. */
  public static double correlation(double[] a, double[] b) {
    double[] x = centered(a);
    double[] y = centered(b);
    return dot(x, y) / norm(x) / norm(y);
  }

  public static double median(double[] a) {
    return quantile(a, 0.5);
  }

  /** The median absolute deviation, without the factor 1.4826. */
  public static double mad(double[] a) {
    double median = median(a);
    return median(Arrays.stream(a).map(value -> Math.abs(value - median)).toArray());
  }

  /** The quantile by linear interpolation (type 7, as in R and NumPy). */
  public static double quantile(double[] a, double probability) {
    return Quantile.withDefaults()
        .withCopy(true)
        .with(Quantile.EstimationMethod.HF7)
        .evaluate(a, probability);
  }
}

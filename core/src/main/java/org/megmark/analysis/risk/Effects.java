package org.megmark.analysis.risk;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.megmark.analysis.risk.RiskResult.Curve;
import org.megmark.analysis.risk.RiskResult.Effect;
import org.megmark.learn.linear.Logistic;
import org.megmark.learn.validation.Metrics;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Term;

/** The average marginal effects of a logistic model: how each term changes the probability. */
final class Effects {
  private static final int CURVE_POINTS = 31;
  private static final double[] NONE = new double[0];

  private Effects() {}

  static Map<String, Effect> of(Logistic fit, DesignMatrix model, int people, boolean strict) {
    // The delta method's errors are too small in a small cohort, by about this much.
    int df = people - model.rank();
    double critical =
        strict ? PValues.criticalT(df) * Math.sqrt((double) people / df) : Metrics.Z95;
    double[][] design = model.toRows();
    Map<String, Effect> effects = new LinkedHashMap<>();
    int first = 0;
    for (Term term : model.terms()) {
      for (int column = 0; column < term.width(); column++) {
        effects.put(term.label(column), effect(fit, design, term, first, column, critical, strict));
      }
      first += term.width();
    }
    return effects;
  }

  private static Effect effect(
      Logistic fit,
      double[][] design,
      Term term,
      int first,
      int column,
      double critical,
      boolean strict) {
    int at = first + column;
    boolean numeric = term.levels().isEmpty();
    double[] values = term.columns().get(column);
    double[][] reference = with(design, first, new double[term.width()]);
    Logistic.Effect ame =
        numeric
            ? fit.averageSlope(design, at)
            : fit.averageDifference(with(reference, at, 1), reference);
    return new Effect(
        fit.coefficients()[at + 1],
        fit.se(at + 1),
        fit.p(at + 1),
        ame.value(),
        ame.se(),
        new double[] {ame.value() - critical * ame.se(), ame.value() + critical * ame.se()},
        strict ? fit.p(at + 1) : Logistic.normalP(ame.value() / ame.se()),
        numeric ? Vectors.sd(values) : Double.NaN,
        numeric ? null : term.levels().get(column + 1),
        numeric ? null : term.levels().get(0),
        numeric ? curve(fit, design, at, values) : new Curve(NONE, NONE, NONE, NONE));
  }

  /** The interval is symmetric in log odds, which keeps it between 0 and 1. */
  private static Curve curve(Logistic fit, double[][] design, int at, double[] values) {
    double least = Vectors.quantile(values, 0);
    double step = (Vectors.quantile(values, 1) - least) / (CURVE_POINTS - 1);
    Curve curve =
        new Curve(
            new double[CURVE_POINTS],
            new double[CURVE_POINTS],
            new double[CURVE_POINTS],
            new double[CURVE_POINTS]);
    for (int k = 0; k < CURVE_POINTS; k++) {
      curve.values()[k] = least + k * step;
      Logistic.Effect mean =
          fit.averageDifference(with(design, at, curve.values()[k]), new double[0][]);
      double p = mean.value();
      double reach = Metrics.Z95 * mean.se() / (p * (1 - p));
      curve.probabilities()[k] = p;
      curve.lows()[k] = Logistic.expit(Math.log(p / (1 - p)) - reach);
      curve.highs()[k] = Logistic.expit(Math.log(p / (1 - p)) + reach);
    }
    return curve;
  }

  private static double[][] with(double[][] design, int from, double... values) {
    double[][] changed = Arrays.stream(design).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(changed).forEach(row -> System.arraycopy(values, 0, row, from, values.length));
    return changed;
  }
}

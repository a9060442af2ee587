package org.megmark.stats;

import java.util.List;
import java.util.stream.IntStream;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.LinearModel;
import org.megmark.stats.linear.Term;

/** Designs, fits and groups from plain arrays. */
public final class Designs {
  private Designs() {}

  /** An intercept and these columns. */
  public static DesignMatrix of(double[]... columns) {
    return DesignMatrix.intercept(columns[0].length)
        .with(
            IntStream.range(0, columns.length)
                .mapToObj(k -> Term.number("x" + k, columns[k]))
                .toList());
  }

  /**
   * Scattered values in [0, 1) that R gives as {@code (sin(stream * 1000 + k) * 43758.5453) %% 1}.
   */
  public static double[] scattered(int stream, int count) {
    return IntStream.range(0, count)
        .mapToDouble(k -> Math.sin(stream * 1000 + k) * 43758.5453)
        .map(value -> value - Math.floor(value))
        .toArray();
  }

  public static LinearModel fit(double[] y, double[]... columns) {
    return LinearModel.ofFullRank(of(columns), y).orElseThrow();
  }

  public static Classes firstAreCases(int cases, int people) {
    return new Classes(
        "group",
        List.of("control", "case"),
        IntStream.range(0, people).map(i -> i < cases ? 1 : 0).toArray());
  }
}

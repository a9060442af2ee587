package org.megmark.analysis.risk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.analysis.Levels;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.numeric.Dense;

/**
 * A term's columns of the design: one for a number, and an indicator for each level but the first.
 *
 * @param levels empty for a number
 * @param values [person][column]
 */
record Variable(String name, List<String> levels, double[][] values) {
  static Variable of(String name, double[] numbers) {
    return new Variable(name, List.of(), Dense.transpose(new double[][] {numbers}));
  }

  static Variable of(String name, Levels levels) {
    double[][] values =
        Arrays.stream(levels.codes())
            .mapToObj(
                code ->
                    IntStream.range(1, levels.names().size())
                        .mapToDouble(level -> code == level ? 1 : 0)
                        .toArray())
            .toArray(double[][]::new);
    return new Variable(name, levels.names(), values);
  }

  /** The variables side by side, [person][column]. */
  static double[][] design(List<Variable> variables) {
    return FeatureRows.beside(variables.stream().map(Variable::values).toList());
  }

  int width() {
    return values[0].length;
  }

  /** The key of a column in the results. */
  String label(int column) {
    return width() > 1 ? name + "=" + levels.get(column + 1) : name;
  }
}

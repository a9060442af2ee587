package org.megmark.stats.linear;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;

/**
 * The design matrix X of a regression: an intercept and named terms, with an orthonormal basis Q of
 * their span (X = QR, by Gram-Schmidt applied twice). A column that is constant, not finite or
 * collinear with those before it is aliased: it stays out of X, as in R's {@code lm}, and {@link
 * #aliased} names its term. Instances are immutable and share their arrays.
 */
@Internal
public final class DesignMatrix {
  private static final double NEGLIGIBLE = 1e-9;

  private final List<Term> terms = new ArrayList<>();
  private final List<String> aliased = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();
  private final List<double[]> basis = new ArrayList<>();

  private DesignMatrix() {}

  /** The intercept alone. */
  public static DesignMatrix intercept(int rows) {
    double[] constant = new double[rows];
    Arrays.fill(constant, 1 / Math.sqrt(rows));
    DesignMatrix design = new DesignMatrix();
    design.basis.add(constant);
    return design;
  }

  /** This design with a column of numbers at its end. */
  public DesignMatrix with(String name, double[] values) {
    return with(List.of(Term.number(name, values)));
  }

  /** This design with more terms at its end. */
  public DesignMatrix with(List<Term> more) {
    DesignMatrix wider = new DesignMatrix();
    wider.terms.addAll(terms);
    wider.aliased.addAll(aliased);
    wider.labels.addAll(labels);
    wider.columns.addAll(columns);
    wider.basis.addAll(basis);
    more.forEach(wider::add);
    return wider;
  }

  private void add(Term term) {
    terms.add(term);
    for (int k = 0; k < term.width(); k++) {
      double[] column = term.columns().get(k);
      double[] rest = residuals(column);
      if (!isRounding(rest, column)) {
        labels.add(term.label(k));
        columns.add(column);
        basis.add(Vectors.scale(rest, 1 / Vectors.norm(rest)));
      } else if (!aliased.contains(term.name())) {
        aliased.add(term.name());
      }
    }
  }

  /** The same terms in these rows, which may repeat. More columns may be aliased there. */
  public DesignMatrix pick(int[] rows) {
    DesignMatrix picked = intercept(rows.length);
    terms.forEach(term -> picked.add(term.pick(rows)));
    return picked;
  }

  public int rows() {
    return basis.get(0).length;
  }

  /** The number of columns of X, the intercept included. */
  public int rank() {
    return basis.size();
  }

  /** The residual degrees of freedom. */
  public int degreesOfFreedom() {
    return rows() - rank();
  }

  /** Every term that was given, aliased or not. */
  public List<Term> terms() {
    return List.copyOf(terms);
  }

  /**
   * Each row's combination of the categories among the terms, as a number from 0. A term of numbers
   * with only two values is a category too.
   */
  public int[] levels() {
    List<double[]> indicators =
        terms.stream()
            .flatMap(term -> term.columns().stream())
            .filter(column -> Arrays.stream(column).distinct().count() == 2)
            .toList();
    List<List<Double>> keys =
        Indices.map(rows(), row -> indicators.stream().map(column -> column[row]).toList());
    return keys.stream().mapToInt(keys.stream().distinct().toList()::indexOf).toArray();
  }

  /** The names of the terms that lost a column. */
  public List<String> aliased() {
    return List.copyOf(aliased);
  }

  /** The names of the columns of X after the intercept. */
  public List<String> labels() {
    return List.copyOf(labels);
  }

  /** One row of X, without the intercept. */
  public double[] row(int row) {
    return columns.stream().mapToDouble(column -> column[row]).toArray();
  }

  /** Every {@link #row}. */
  public double[][] toRows() {
    return IntStream.range(0, rows()).mapToObj(this::row).toArray(double[][]::new);
  }

  /** The columns of Q, in the order of those of X. */
  public List<double[]> basis() {
    return List.copyOf(basis);
  }

  /** A variable less its least-squares fit. */
  public double[] residuals(double[] variable) {
    require(variable.length == rows(), "%d values for %d rows", variable.length, rows());
    double[] rest = variable.clone();
    for (int pass = 0; pass < 2; pass++) {
      for (double[] direction : basis) {
        Vectors.addTo(rest, -Vectors.dot(direction, rest), direction);
      }
    }
    return rest;
  }

  /** Whether a variable would be aliased. */
  public boolean explains(double[] variable) {
    return isRounding(residuals(variable), variable);
  }

  /** Whether something is left of one more variable, and a degree of freedom to test it. */
  public boolean canTest(double[] variable) {
    return degreesOfFreedom() >= 2 && !explains(variable);
  }

  /**
   * The weight of each row in each coefficient, W = (X'X)^-1 X' as [coefficient][row]. The
   * estimates are W y, and their covariance is W V W' for errors of covariance V.
   */
  public double[][] weights() {
    double[][] weights = new double[rank()][];
    for (int j = rank() - 1; j >= 0; j--) {
      double[] q = basis.get(j);
      double[] sum = q.clone();
      for (int k = j + 1; k < rank(); k++) {
        Vectors.addTo(sum, -Vectors.dot(q, columns.get(k - 1)), weights[k]);
      }
      weights[j] =
          Vectors.scale(sum, 1 / (j == 0 ? Vectors.sum(q) : Vectors.dot(q, columns.get(j - 1))));
    }
    return weights;
  }

  private static boolean isRounding(double[] residuals, double[] variable) {
    return !(Vectors.norm(residuals) > NEGLIGIBLE * Vectors.norm(variable));
  }
}

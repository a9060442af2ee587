package org.megmark.stats.glm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Estimate;
import org.megmark.stats.PValues;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.FreedmanLane;
import org.megmark.stats.linear.Term;
import org.megmark.stats.resampling.PermutedMaps;
import org.megmark.stats.resampling.Resampling;

/**
 * The difference of two groups in many columns, beside covariates. Permuting labels is exact where
 * the groups vary alike, and is kept there. Where the smaller varies more it rejects equal means
 * too often, and the statistic is studentised as in {@link MassUnivariate}.
 */
@Internal
public final class GroupDifference implements AutoCloseable {
  /** At this ratio of the true to the pooled variance, a test at 5% rejects equal means in 6%. */
  public static final double MOST_INFLATION = 1.1;

  private final FreedmanLane pooled;
  private final @Nullable MassUnivariate studentised;

  /** For finite values, [person][column], and a group of 0 or 1. */
  public GroupDifference(
      double[][] values, double[] group, DesignMatrix covariates, boolean studentise) {
    this(values, group, group, covariates, studentise);
  }

  private GroupDifference(
      double[][] values,
      double[] term,
      double[] group,
      DesignMatrix covariates,
      boolean studentise) {
    pooled = FreedmanLane.ofTerm(values, term, covariates);
    studentised =
        studentise ? new MassUnivariate(values, hypothesis(term, group, covariates)) : null;
  }

  /**
   * Studentised only where that is allowed and needed.
   *
   * @param term the group itself, or its product with a variable for a difference of slopes
   */
  public static GroupDifference of(
      double[][] values, double[] term, double[] group, DesignMatrix covariates, boolean allowed) {
    return new GroupDifference(
        values,
        term,
        group,
        covariates,
        allowed && isInflated(values, hypothesis(term, group, covariates)));
  }

  /**
   * Whether the pooled variance understates the difference's by more than {@link #MOST_INFLATION}
   * in a quarter of the columns, and the groups are large enough to do better. Never so for groups
   * of one size without covariates.
   */
  public static boolean needsStudentising(
      double[][] values, double[] group, DesignMatrix covariates) {
    return isInflated(values, hypothesis(group, group, covariates));
  }

  private static boolean isInflated(double[][] values, Hypothesis hypothesis) {
    int[] group = hypothesis.cells();
    Optional<Projection> model = hypothesis.in(IntStream.range(0, group.length).toArray());
    if (model.isEmpty()) {
      return false;
    }
    double[] tested = model.get().basis[model.get().nuisance()];
    double[] weights = new double[2];
    double[] degrees = new double[2];
    double[][] squares = new double[2][values[0].length];
    double[][] residuals = Dense.mapRows(values, double[]::clone);
    model.get().remove(residuals, model.get().basis.length);
    for (int i = 0; i < group.length; i++) {
      int own = group[i];
      weights[own] += tested[i] * tested[i];
      degrees[own] += model.get().inflation[i] > 0 ? 1 / model.get().inflation[i] : 0;
      for (int j = 0; j < residuals[i].length; j++) {
        squares[own][j] += residuals[i][j] * residuals[i][j];
      }
    }
    double[] inflations =
        Vectors.finite(
            Vectors.of(
                squares[0].length,
                j ->
                    (weights[0] * squares[0][j] / degrees[0]
                            + weights[1] * squares[1][j] / degrees[1])
                        * (degrees[0] + degrees[1])
                        / (squares[0][j] + squares[1][j])));
    return inflations.length > 0 && Vectors.quantile(inflations, 0.75) > MOST_INFLATION;
  }

  /** The difference in one column with Welch's error, where it {@link #needsStudentising}. */
  public static Optional<Estimate> welch(double[] column, double[] group, DesignMatrix covariates) {
    double[][] values = Dense.transpose(new double[][] {column});
    return needsStudentising(values, group, covariates)
        ? new MassUnivariate(values, hypothesis(group, group, covariates))
            .fit(0)
            .map(fit -> fit.contrasts().get(0))
        : Optional.empty();
  }

  private static Hypothesis hypothesis(double[] term, double[] group, DesignMatrix covariates) {
    return new Hypothesis(
        covariates,
        Term.number("term", term),
        Arrays.stream(group).mapToInt(own -> (int) own).toArray(),
        new double[][] {{1}},
        Variance.UNEQUAL);
  }

  public double[] t() {
    return studentised == null ? pooled.t() : studentised.map();
  }

  /** Group 1 less group 0, adjusted. */
  public double[] differences() {
    return pooled.effects();
  }

  public int degreesOfFreedom() {
    return pooled.degreesOfFreedom();
  }

  /** The t maps of each resampling scheme. A p is the largest that any of them gives. */
  public List<PermutedMaps> schemes(Resampling plan, Seed seed) {
    return studentised == null
        ? List.of(pooled.rounds(plan, seed))
        : studentised.schemes(plan, seed);
  }

  /** Each column's uncorrected p. */
  public double[] p(Resampling plan, int rounds, Seed seed) {
    return schemes(plan, seed).stream()
        .map(maps -> PValues.byColumn(t(), rounds, maps))
        .reduce(PValues::larger)
        .orElseThrow();
  }

  @Override
  public void close() {
    pooled.close();
  }
}

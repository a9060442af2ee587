package org.megmark.learn.stack;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.learn.kernel.DenseKernel;
import org.megmark.learn.linear.Ridge;
import org.megmark.learn.prepare.Combat;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.prepare.Scaler;
import org.megmark.learn.prepare.TangentSpace;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;

/**
 * The first layer of a stack for one input. It turns features into one ridge score, weights .
 * z-scores - offset, and passes numbers and categories on as they are.
 *
 * @param spaces one for each matrix of a {@link InputSpec.Kind#MATRICES} input; else empty
 * @param scaler of the features; null where there are none, or too few people had them to train
 * @param offsets the training mean of weights . z-scores at each site
 * @param penalty the ridge penalty that was chosen; NaN without a ridge
 */
@Internal
public record InputModel(
    InputSpec input,
    List<TangentSpace> spaces,
    @Nullable Scaler scaler,
    double[] weights,
    double[] offsets,
    double penalty) {

  /** Neighbouring frequencies are alike, so this many suffice to choose the shrinkage. */
  private static final int MATRICES_FOR_TUNING = 8;

  /** A model with each training person's terms; a score is from the fit that leaves them out. */
  public record Fitted(InputModel model, double[][] terms) {}

  /** A person's features as z-scores of the training people; empty where there are none. */
  public double[] standardized(double[] values, int site) {
    if (scaler == null || values.length == 0) {
      return new double[0];
    }
    return scaler.apply(spaces.isEmpty() ? values : embed(values), site);
  }

  /** What a person's values give the second layer; NaN where they lack the input. */
  public double[] terms(double[] values, int site) {
    if (input.kind() == InputSpec.Kind.CATEGORY) {
      return input.indicators(values);
    }
    if (input.kind() == InputSpec.Kind.NUMBER) {
      return new double[] {values.length == 0 ? Double.NaN : values[0]};
    }
    double[] z = standardized(values, site);
    return new double[] {z.length == 0 ? Double.NaN : Vectors.dot(weights, z) - offsets[site]};
  }

  /** The shrinkage that was chosen; NaN for an input without matrices. */
  public double shrinkage() {
    return spaces.isEmpty() ? Double.NaN : spaces.get(0).shrinkage();
  }

  public static Fitted fit(Dataset training, int index, StackSettings settings) {
    return fit(training, index, settings, 0);
  }

  /** The same with a ridge penalty of at least {@code leastPenalty}. */
  static Fitted fit(Dataset training, int index, StackSettings settings, double leastPenalty) {
    InputSpec input = training.inputs().get(index);
    int[] having = training.having(index);
    Dataset data = training.pick(having);

    if (input.isScored() && Math.min(data.people(true), data.people(false)) >= 2) {
      Fitted fitted = fitScored(data, index, settings, leastPenalty);
      double[][] terms = Dense.rows(training.size(), i -> new double[] {Double.NaN});
      for (int k = 0; k < having.length; k++) {
        terms[having[k]] = fitted.terms[k];
      }
      return new Fitted(fitted.model, terms);
    }
    boolean measure = input.kind() == InputSpec.Kind.MEASURE && having.length >= 2;
    InputModel model =
        new InputModel(
            input,
            List.of(),
            measure ? scaler(data.rows(index), data, List.of(), settings) : null,
            measure ? new double[] {1} : new double[0],
            new double[Math.max(1, data.sites().size())],
            Double.NaN);
    return new Fitted(
        model,
        training.samples().stream()
            .map(sample -> model.terms(sample.values().get(index), sample.site()))
            .toArray(double[][]::new));
  }

  private static Fitted fitScored(
      Dataset data, int index, StackSettings settings, double leastPenalty) {
    InputSpec input = data.inputs().get(index);
    List<TangentSpace.Fitted> blocks =
        input.kind() == InputSpec.Kind.MATRICES ? tangents(data, index, settings) : List.of();
    double[][] rows = blocks.isEmpty() ? data.rows(index) : joined(blocks);
    int[] site = data.site();
    Scaler scaler = scaler(rows, data, blocks, settings);
    Ridge ridge = ridge(rows, scaler, data, settings, leastPenalty);
    int[] sizes = Ridge.sizes(site);
    double[] weights = new double[rows[0].length];
    double[][] means = new double[scaler.centres().length][weights.length];
    double[] z = new double[weights.length];
    for (int i = 0; i < rows.length; i++) {
      scaler.apply(rows[i], site[i], 0, z, z.length);
      Vectors.addTo(weights, ridge.dual()[i], z);
      Vectors.addTo(means[site[i]], 1.0 / sizes[site[i]], z);
    }
    List<TangentSpace> spaces = blocks.stream().map(TangentSpace.Fitted::space).toList();
    // Features that never vary leave held-out scores of pure rounding, which follow the labels.
    double kept = Vectors.norm(weights) > 0 ? 1 : 0;
    return new Fitted(
        new InputModel(
            input, spaces, scaler, weights, Dense.multiply(means, weights), ridge.penalty()),
        Dense.transpose(new double[][] {Vectors.scale(ridge.heldOut(), kept)}));
  }

  private static List<TangentSpace.Fitted> tangents(
      Dataset data, int index, StackSettings settings) {
    int count = data.inputs().get(index).matrices();
    double[][] packed = data.rows(index);
    IntFunction<TangentSpace.Subspace> subspace =
        m ->
            TangentSpace.Subspace.of(
                Arrays.stream(packed).map(row -> TangentSpace.unpack(row, count, m)).toList(),
                settings.rank());
    int stride = (count + MATRICES_FOR_TUNING - 1) / MATRICES_FOR_TUNING;
    List<TangentSpace.Fitted> tuned =
        tune(
            Parallel.map((count + stride - 1) / stride, k -> subspace.apply(k * stride)),
            data,
            settings);
    double shrinkage = tuned.get(0).space().shrinkage();
    return Parallel.map(
        count,
        m ->
            m % stride == 0
                ? tuned.get(m / stride)
                : subspace.apply(m).fit(shrinkage, settings.geometricMean()));
  }

  private static List<TangentSpace.Fitted> tune(
      List<TangentSpace.Subspace> subspaces, Dataset data, StackSettings settings) {
    List<TangentSpace.Fitted> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (double shrinkage : settings.shrinkages()) {
      List<TangentSpace.Fitted> blocks =
          Parallel.map(
              subspaces.size(), k -> subspaces.get(k).fit(shrinkage, settings.geometricMean()));
      double[][] rows = joined(blocks);
      Scaler scaler = scaler(rows, data, blocks, settings);
      double error = ridge(rows, scaler, data, settings, 0).error();
      if (best.isEmpty() || error < least) {
        best = blocks;
        least = error;
      }
    }
    return best;
  }

  private static Ridge ridge(
      double[][] rows, Scaler scaler, Dataset data, StackSettings settings, double leastPenalty) {
    double[][] kernel = DenseKernel.of(rows, scaler, new double[0][], scaler, data.site()).train();
    // A person's visits are much alike, and raise the kernel's eigenvalues by their number.
    double variance =
        Vectors.sum(Vectors.of(kernel.length, i -> kernel[i][i])) / data.observations().people();

    return Ridge.fit(
        kernel,
        data.classes().signs(),
        data.site(),
        data.observations(),
        settings.penaltyFloor() * variance,
        leastPenalty);
  }

  /**
   * Z-scores, by ComBat where there are sites, with a floor on the spread of tangent coordinates. A
   * direction that cleaning removes from nearly everyone gives coordinates that hardly vary. As
   * plain z-scores they would reach hundreds in a new person whose cleaning differs a little, and
   * decide the score.
   */
  private static Scaler scaler(
      double[][] rows, Dataset data, List<TangentSpace.Fitted> blocks, StackSettings settings) {
    int sites = data.sites().size();
    Scaler plain = sites == 0 ? Scaler.fit(rows) : Combat.fit(rows, data.site(), sites);
    return settings.flooredSpread() && !blocks.isEmpty()
        ? plain.floored(blocks.stream().mapToInt(block -> block.space().width()).toArray())
        : plain;
  }

  private static double[][] joined(List<TangentSpace.Fitted> blocks) {
    return FeatureRows.beside(blocks.stream().map(TangentSpace.Fitted::features).toList());
  }

  private double[] embed(double[] packed) {
    return FeatureRows.join(
        IntStream.range(0, spaces.size())
            .mapToObj(m -> spaces.get(m).features(TangentSpace.unpack(packed, spaces.size(), m)))
            .toList());
  }
}
